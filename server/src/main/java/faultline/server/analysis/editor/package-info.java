/** What an editor shows and does, as functions of an immutable {@link Snapshot}: one class a feature. */
package faultline.server.analysis.editor;
