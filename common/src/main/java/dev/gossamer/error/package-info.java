/**
 * The exceptions and messages that users see, and cancelling.
 *
 * <p>It may use no other package.
 */
package dev.gossamer.error;
