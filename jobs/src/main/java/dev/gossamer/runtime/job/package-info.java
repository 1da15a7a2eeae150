/**
 * Gossamer's own RDDs, and how their jobs are planned, placed and run. They need no closure
 * cleaning, and show Spark only as much lineage as the cache calls for.
 *
 * <p>It may use the common module, and {@code internals} and {@code runtime}.
 */
package dev.gossamer.runtime.job;
