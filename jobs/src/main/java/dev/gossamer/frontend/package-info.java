/**
 * What the command line and the Python binding share: options that come as text, turned into calls
 * of the API.
 *
 * <p>It may use any package but {@code cli} and {@code remote}.
 */
package dev.gossamer.frontend;
