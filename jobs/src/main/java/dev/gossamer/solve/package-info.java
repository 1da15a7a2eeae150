/**
 * Preconditioners for a graph's Laplacian, and the leverage scores that are solved for with them.
 *
 * <p>It may use the common module, and {@code graph}, {@code runtime}, {@code runtime.data} and
 * {@code runtime.exchange}.
 */
package dev.gossamer.solve;
