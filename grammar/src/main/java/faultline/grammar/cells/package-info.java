/** The cells that a netlist can instantiate: those of Liberty libraries, and Yosys's own. */
package faultline.grammar.cells;
