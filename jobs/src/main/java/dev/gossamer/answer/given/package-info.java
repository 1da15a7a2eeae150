/**
 * The labels, restarts and earlier results that a user gives, matched with the vertices of a graph.
 *
 * <p>It may use the common module, and {@code graph}, {@code io.read}, {@code runtime}, {@code
 * runtime.data}, {@code runtime.exchange} and {@code targetgraph}.
 */
package dev.gossamer.answer.given;
