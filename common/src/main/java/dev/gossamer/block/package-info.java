/**
 * Edges as primitive arrays, and the algorithms that work on the structure of one such block.
 *
 * <p>It may use {@code error} and {@code random}.
 */
package dev.gossamer.block;
