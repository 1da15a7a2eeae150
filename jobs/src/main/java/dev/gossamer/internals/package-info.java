/**
 * The adapter over Spark's private classes, which no other package may touch. A vendor's Spark may
 * lack any of them, so each use has a way through the public API beside it.
 *
 * <p>It may use the common module alone.
 */
package dev.gossamer.internals;
