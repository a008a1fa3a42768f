/** Update the tests: brings the tests of a document into line with its netlist, after that was edited. */
package faultline.server.editor.update;
