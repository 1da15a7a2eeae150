/**
 * The methods that a published theorem stands behind: {@code resistance}, {@code independent},
 * {@code weight}, {@code cut} and {@code barrier}.
 *
 * <p>It may use the common module, and {@code graph}, {@code measure}, {@code method}, {@code
 * runtime}, {@code runtime.data}, {@code runtime.exchange}, {@code settings} and {@code solve}.
 */
package dev.gossamer.method.classic;
