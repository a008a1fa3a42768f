/** The errors, warnings and hints that are marked in the text, and their quick fixes. */
package faultline.server.editor.markers;
