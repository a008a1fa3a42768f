package faultline.grammar.netlist;

import java.util.List;

/**
 * Ties a gate to the instance of a library cell, so that faults are named after the cell's pins. A cell that one
 * gate cannot express is several gates, and each of its pins then feeds exactly one of them.
 *
 * @param pinNames the cell's name for each of the gate's pins; empty for a pin that has none
 * @param internal whether the gate's output stays inside the cell
 */
public record Cell(String instance, List<String> pinNames, boolean internal) {}
