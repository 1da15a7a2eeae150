/**
 * Turns files, DataFrames and generators into canonical edge blocks, in Spark's tasks.
 *
 * <p>It may use the common module, and {@code graph}, {@code internals}, {@code io.storage}, {@code
 * report}, {@code runtime}, {@code runtime.data} and {@code settings}.
 */
package dev.gossamer.io.read;
