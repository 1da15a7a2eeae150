/**
 * What the API's calls do: checking their options, running one method, comparing two graphs,
 * assembling a report, and holding a result to its limits.
 *
 * <p>It may use any package but {@code api}, {@code cli}, {@code frontend} and {@code remote}.
 */
package dev.gossamer.pipeline;
