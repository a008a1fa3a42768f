/** Deciding faults: a test for each, or the proof that there is none. */
package faultline.solver.generation;
