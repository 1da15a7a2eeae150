/**
 * What all methods of sparsification share. A method is an {@link dev.gossamer.method.Algorithm} in
 * a package below this one.
 *
 * <p>It may use the common module, and {@code graph}, {@code measure}, {@code runtime}, {@code
 * runtime.data}, {@code settings}, {@code solve} and {@code targetgraph}.
 */
package dev.gossamer.method;
