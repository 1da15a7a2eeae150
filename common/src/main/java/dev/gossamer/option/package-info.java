/**
 * The one way to declare an option, and to hold the values that a user gave.
 *
 * <p>It may use {@code error}.
 */
package dev.gossamer.option;
