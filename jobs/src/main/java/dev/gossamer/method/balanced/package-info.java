/**
 * The default method, {@code balanced}; its search for the size that meets an error; and {@code
 * refined}, which builds on it.
 *
 * <p>It may use the common module, and {@code graph}, {@code measure}, {@code method}, {@code
 * runtime}, {@code runtime.data}, {@code runtime.exchange}, {@code settings}, {@code solve} and
 * {@code targetgraph}.
 */
package dev.gossamer.method.balanced;
