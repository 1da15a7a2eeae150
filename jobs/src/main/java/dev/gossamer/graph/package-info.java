/**
 * A graph as cached edge blocks: its numbering, its Laplacian, its components and its contraction.
 *
 * <p>It may use the common module, and {@code runtime}, {@code runtime.data} and {@code
 * runtime.exchange}.
 */
package dev.gossamer.graph;
