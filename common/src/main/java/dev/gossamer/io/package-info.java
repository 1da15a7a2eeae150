/**
 * The vocabulary that all readers share: options, formats, column names, the syntax of weights, and
 * the ways to refuse an input.
 *
 * <p>It may use {@code error}, {@code ids}, {@code kernel.cooccurrence} and {@code option}.
 */
package dev.gossamer.io;
