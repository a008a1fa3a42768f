/** A Verilog testbench that applies patterns to a design and checks its responses. */
package faultline.grammar.testbench;
