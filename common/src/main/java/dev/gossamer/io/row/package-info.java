/**
 * What every reader produces: batches of rows, their statistics, and the verdict on a whole input.
 *
 * <p>It may use {@code block}, {@code error}, {@code ids}, {@code io}, {@code io.advice}, {@code
 * io.line}, {@code option} and {@code random}.
 */
package dev.gossamer.io.row;
