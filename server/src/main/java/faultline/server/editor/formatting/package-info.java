/** How the text looks: its layout, colours and folds. */
package faultline.server.editor.formatting;
