/**
 * Where the rows of vertex vectors live, and how they travel to the edge blocks and back.
 *
 * <p>It may use the common module, and {@code runtime} and {@code runtime.data}.
 */
package dev.gossamer.runtime.exchange;
