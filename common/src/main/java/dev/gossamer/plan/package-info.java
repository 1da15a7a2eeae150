/**
 * What a run chooses by the size of its graph: every such threshold, with its reason.
 *
 * <p>It may use {@code error} and {@code linalg}.
 */
package dev.gossamer.plan;
