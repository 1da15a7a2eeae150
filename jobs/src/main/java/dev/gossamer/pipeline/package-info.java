/**
 * The steps that the API's calls are made of: running one method, comparing two graphs, and
 * assembling a report.
 *
 * <p>It may use any package but {@code api}, {@code cli}, {@code frontend} and {@code remote}.
 */
package dev.gossamer.pipeline;
