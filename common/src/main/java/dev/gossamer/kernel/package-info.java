/**
 * What the methods compute inside one block. The packages under {@code method} run these kernels
 * over all blocks.
 *
 * <p>It may use {@code block}, {@code error}, {@code linalg} and {@code random}.
 */
package dev.gossamer.kernel;
