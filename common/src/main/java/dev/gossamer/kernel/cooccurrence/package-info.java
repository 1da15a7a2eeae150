/**
 * What a graph that is given by memberships ({@code --project}) computes inside one block.
 *
 * <p>It may use {@code block}, {@code ids}, {@code kernel}, {@code linalg} and {@code random}.
 */
package dev.gossamer.kernel.cooccurrence;
