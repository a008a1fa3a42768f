/** Completion and signature help in a half-written line. */
package faultline.server.editor.completion;
