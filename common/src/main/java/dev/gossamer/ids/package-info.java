/**
 * Rows and edges whose vertices still have the user's ids: their tables of ids, their assignment to
 * blocks, and the merging of repeated rows.
 *
 * <p>It may use {@code block}, {@code error} and {@code random}.
 */
package dev.gossamer.ids;
