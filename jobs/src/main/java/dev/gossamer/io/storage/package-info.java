/**
 * Hadoop paths as users give them, and the names of the marker files in an output folder.
 *
 * <p>It may use the common module, and {@code internals}.
 */
package dev.gossamer.io.storage;
