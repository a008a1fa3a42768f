/**
 * Scan insertion, as edits to the user's own text. {@code TestControls} decides what must be overridden for a test,
 * {@code VerilogScan} and {@code BenchScan} stitch the chains, and {@code VerilogEdits} turns connections into text.
 */
package faultline.server.insertion;
