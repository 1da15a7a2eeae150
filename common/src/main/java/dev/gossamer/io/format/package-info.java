/**
 * A parser for each format of lines. One whose rules are few also says whether a file is its own.
 *
 * <p>It may use {@code error}, {@code ids}, {@code io}, {@code io.advice}, {@code io.line}, {@code
 * io.row}, {@code io.table} and {@code option}.
 */
package dev.gossamer.io.format;
