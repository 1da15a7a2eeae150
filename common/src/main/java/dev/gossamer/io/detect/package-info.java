/**
 * The stages that find a file's format, and the rules for the formats that only their shape gives
 * away.
 *
 * <p>It may use {@code error}, {@code io}, {@code io.advice}, {@code io.archive}, {@code
 * io.document}, {@code io.format}, {@code io.format.pajek}, {@code io.line}, {@code io.row}, {@code
 * io.table} and {@code option}.
 */
package dev.gossamer.io.detect;
