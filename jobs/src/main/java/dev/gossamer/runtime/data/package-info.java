/**
 * Partitioned values that are either in an RDD or on the driver, and the workspace that caches and
 * releases them.
 *
 * <p>It may use the common module, and {@code internals}, {@code io.storage}, {@code runtime} and
 * {@code runtime.job}.
 */
package dev.gossamer.runtime.data;
