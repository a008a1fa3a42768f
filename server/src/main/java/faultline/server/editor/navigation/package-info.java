/** Definitions, references, rename, and the fan-in and fan-out trees. */
package faultline.server.editor.navigation;
