/**
 * Conjugate gradients, the LOBPCG eigensolver and the approximate Cholesky factor.
 *
 * <p>It may use {@code block}, {@code error}, {@code linalg} and {@code random}.
 */
package dev.gossamer.linalg.solver;
