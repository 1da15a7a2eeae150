/**
 * What a refusal tells the user: the first rows, the readings for which they hold evidence, and the
 * name of a format that is not read. Nothing here decides how a file is read.
 *
 * <p>It may use {@code error}, {@code io}, {@code io.line} and {@code option}.
 */
package dev.gossamer.io.advice;
