/**
 * What a report says, and its forms: JSON, a text summary and an HTML page.
 *
 * <p>It may use the common module, and {@code graph}, {@code io.storage}, {@code measure}, {@code
 * runtime}, {@code runtime.data}, {@code runtime.exchange} and {@code solve}.
 */
package dev.gossamer.report;
