/**
 * Thin adapters over Spark and threads: serialization, broadcasts, task slots, cleanup and
 * progress.
 *
 * <p>It may use the common module alone.
 */
package dev.gossamer.runtime;
