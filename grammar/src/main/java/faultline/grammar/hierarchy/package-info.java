/** Modules of single-bit nets, as Verilog and BLIF both describe them, and their flattening into a netlist. */
package faultline.grammar.hierarchy;
