/**
 * The first stage of reading a file: undoing its compression, its archives and its encoding, within
 * limits.
 *
 * <p>It may use {@code error}, {@code io} and {@code option}.
 */
package dev.gossamer.io.archive;
