/**
 * Reads one range of a file's bytes, by running the stages in order: unpack, detect, parse.
 *
 * <p>It may use {@code error}, {@code ids}, {@code io}, {@code io.archive}, {@code io.detect},
 * {@code io.document}, {@code io.format}, {@code io.format.pajek}, {@code io.line} and {@code
 * io.row}.
 */
package dev.gossamer.io.split;
