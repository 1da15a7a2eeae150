/**
 * Gossamer's public API; start at {@link dev.gossamer.api.Sparsifier}. Every other package is
 * internal and may change.
 *
 * <p>Wrong arguments and bad input raise {@link java.lang.IllegalArgumentException}, with a message
 * that names the cause and the remedy. A failure of storage or of a solver raises {@link
 * java.lang.IllegalStateException}, and one of the cluster whatever Spark raises.
 */
package dev.gossamer.api;

// It may use any package but {@code cli}, {@code frontend} and {@code remote}.
