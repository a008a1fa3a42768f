/** One version of a document, its caches and its files. Each editor feature is a function of a {@link Snapshot}. */
package faultline.server.editor.snapshot;
