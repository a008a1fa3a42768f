/**
 * Turns a netlist and the way it is tested into the solver's circuit. A plain full-scan design keeps its gates, one for one
 * ({@link faultline.server.design.lowering.Lowering}). Any other is rewritten: its cycles and clock edges are unrolled into a
 * graph of values, and those that may be unknown get two rails.
 */
package faultline.server.design.lowering;
