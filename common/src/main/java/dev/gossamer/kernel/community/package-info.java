/**
 * What the search for communities computes inside one block.
 *
 * <p>A community's volume is the sum of its vertices' degrees. A vertex of volume k adds to the
 * modularity in proportion to w − scale·k·V, where w is its weight to the others in its community,
 * V is their volume, and the scale is the resolution over the volume of the whole graph.
 *
 * <p>It may use {@code block}, {@code linalg} and {@code random}.
 */
package dev.gossamer.kernel.community;
