/**
 * The command line, with a class for each command.
 *
 * <p>It may use any package but {@code remote}.
 */
package dev.gossamer.cli;
