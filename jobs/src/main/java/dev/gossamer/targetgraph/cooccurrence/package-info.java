/**
 * The target graph of {@code --project}, which is given by memberships and is never built. Only the
 * line that picks a graph's definition refers to this package.
 *
 * <p>It may use the common module, and {@code graph}, {@code io.read}, {@code report}, {@code
 * runtime}, {@code runtime.data}, {@code runtime.exchange}, {@code settings}, {@code solve} and
 * {@code targetgraph}.
 */
package dev.gossamer.targetgraph.cooccurrence;
