/**
 * What a user asks of a run: its options and its size.
 *
 * <p>It may use the common module, and {@code graph} and {@code runtime.data}.
 */
package dev.gossamer.settings;
