/**
 * Thin adapters over Spark and threads: RDDs and jobs without closure cleaning, serialization,
 * cleanup and progress.
 *
 * <p>It may use the common module alone.
 */
package dev.gossamer.runtime;
