/** The actions that lenses, menus and links offer, and the changes that they make. */
package faultline.server.analysis.editor.actions;
