/** The one door to every netlist and pattern format. */
package faultline.grammar.formats;
