/**
 * Random numbers as a function of the seed and of what they are for, so that a retried task repeats
 * its draws.
 *
 * <p>It may use no other package.
 */
package dev.gossamer.random;
