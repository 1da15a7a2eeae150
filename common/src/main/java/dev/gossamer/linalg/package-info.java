/**
 * Vectors with a row for each vertex, and the arithmetic on them. Nothing here knows where the rows
 * are held.
 *
 * <p>It may use {@code block}, {@code error} and {@code random}.
 */
package dev.gossamer.linalg;
