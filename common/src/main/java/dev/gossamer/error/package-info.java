/**
 * The exceptions that users see, the wording of numbers in their messages, and cancelling.
 *
 * <p>It may use no other package.
 */
package dev.gossamer.error;
