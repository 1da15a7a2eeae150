/**
 * The JVM's side of the Python binding. The Python package names {@code Calls} and {@code Remote},
 * so they cannot be renamed or moved.
 *
 * <p>It may use any package but {@code cli}.
 */
package dev.gossamer.remote;
