/**
 * The graph that a run approximates, as one type, and the one loader for it. Start at {@link
 * dev.gossamer.targetgraph.TargetGraph}.
 *
 * <p>It may use the common module, and {@code graph}, {@code io.read}, {@code report}, {@code
 * runtime}, {@code runtime.data}, {@code runtime.exchange} and {@code settings}.
 */
package dev.gossamer.targetgraph;
