/** The files beside a netlist: patterns and fault lists. */
package faultline.grammar.patterns;
