/** Where the names of signals, tests, faults and parts stand in the text. */
package faultline.server.editor.symbols;
