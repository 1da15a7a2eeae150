/**
 * The parser for Pajek, which reads the labels of the vertices in a pass of their own.
 *
 * <p>It may use {@code error}, {@code ids}, {@code io}, {@code io.format}, {@code io.line} and
 * {@code io.row}.
 */
package dev.gossamer.io.format.pajek;
