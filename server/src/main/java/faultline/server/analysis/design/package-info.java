/** A netlist together with its circuit, and the translation between the user's names and the solver's numbers. */
package faultline.server.analysis.design;
