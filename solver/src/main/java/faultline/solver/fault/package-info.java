/** Faults: what one does to a circuit, and the list of all, collapsed. */
package faultline.solver.fault;
