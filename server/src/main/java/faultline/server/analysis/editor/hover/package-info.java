/** Explains what the cursor rests on. A hover shows what the solver knows in time, and never waits for more. */
package faultline.server.analysis.editor.hover;
