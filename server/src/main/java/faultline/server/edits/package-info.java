/** Changes to a text, as quick fixes, actions and the formatter propose them. */
package faultline.server.edits;
