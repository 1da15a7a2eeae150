/**
 * The answers that come from the lowest eigenvectors: the spectral embedding and spectral
 * clustering.
 *
 * <p>It may use the common module, and {@code answer}, {@code answer.given}, {@code answer.group},
 * {@code graph}, {@code io.read}, {@code report}, {@code runtime}, {@code runtime.data}, {@code
 * runtime.exchange}, {@code settings}, {@code solve} and {@code targetgraph}.
 */
package dev.gossamer.answer.spectral;
