/**
 * The rules that find a table's header, its two ends and its weight.
 *
 * <p>It may use {@code error}, {@code io}, {@code io.advice}, {@code io.line} and {@code io.row}.
 */
package dev.gossamer.io.table;
