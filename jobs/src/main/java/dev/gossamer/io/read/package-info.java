/**
 * Turns files, DataFrames and generators into canonical edge blocks, in Spark's tasks.
 *
 * <p>It may use the common module, and {@code internals}, {@code graph}, {@code io.storage}, {@code
 * report}, {@code runtime} and {@code runtime.data}.
 */
package dev.gossamer.io.read;
