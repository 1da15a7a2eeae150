/**
 * Writes a table of edges to a file or a folder, so that it appears whole or not at all.
 *
 * <p>It may use the common module, and {@code internals}, {@code graph}, {@code io.storage}, {@code
 * report}, {@code runtime}, {@code runtime.data} and {@code runtime.exchange}.
 */
package dev.gossamer.io.write;
