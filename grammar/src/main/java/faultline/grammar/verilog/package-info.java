/** Structural Verilog: what synthesis tools write. */
package faultline.grammar.verilog;
