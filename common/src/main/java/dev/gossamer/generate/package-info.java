/**
 * Test and benchmark graphs, in slices that tasks make independently.
 *
 * <p>It may use {@code random}.
 */
package dev.gossamer.generate;
