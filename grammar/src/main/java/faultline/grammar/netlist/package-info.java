/** A netlist of any format with its names resolved: signals, their loads, ports and fault sites. */
package faultline.grammar.netlist;
