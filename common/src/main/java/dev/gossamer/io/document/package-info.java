/**
 * The readers of files that are one document: GraphML, GML, JSON, and the arrays of NumPy and
 * SciPy.
 *
 * <p>It may use {@code error}, {@code ids}, {@code io}, {@code io.advice}, {@code io.line}, {@code
 * io.row}, {@code io.table} and {@code option}.
 */
package dev.gossamer.io.document;
