/**
 * Lines and fields of text, and the preview of a file's first rows that detection works on.
 *
 * <p>It may use {@code error}, {@code io} and {@code option}.
 */
package dev.gossamer.io.line;
