/**
 * What the answers that put each vertex into a group share: the numbers of the groups, and their
 * picture.
 *
 * <p>It may use the common module, and {@code answer.given}, {@code graph}, {@code report}, {@code
 * runtime}, {@code runtime.data} and {@code runtime.exchange}.
 */
package dev.gossamer.answer.group;
