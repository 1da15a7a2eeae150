/**
 * The readers of files that are one document: GraphML, GML, JSON and SciPy's npz.
 *
 * <p>It may use {@code error}, {@code ids}, {@code io}, {@code io.line}, {@code io.row} and {@code
 * io.table}.
 */
package dev.gossamer.io.document;
