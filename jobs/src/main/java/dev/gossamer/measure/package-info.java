/**
 * Measures the error of a sparsifier, and proves or refutes a bound on it.
 *
 * <p>It may use the common module, and {@code graph}, {@code runtime}, {@code runtime.data}, {@code
 * runtime.exchange} and {@code solve}.
 */
package dev.gossamer.measure;
