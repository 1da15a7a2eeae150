/**
 * Communities of high modularity. Start at {@link dev.gossamer.answer.community.Communities}.
 *
 * <p>It may use the common module, and {@code answer}, {@code answer.given}, {@code answer.group},
 * {@code graph}, {@code io.read}, {@code report}, {@code runtime}, {@code runtime.data}, {@code
 * runtime.exchange}, {@code settings} and {@code targetgraph}.
 */
package dev.gossamer.answer.community;
