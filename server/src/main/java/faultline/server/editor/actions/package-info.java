/** The actions that lenses, menus and links offer, and the changes that they make. */
package faultline.server.editor.actions;
