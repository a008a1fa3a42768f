/**
 * Fault simulation without scan, in 0, 1 and X. Faults lie in the lanes of a word, and only their differences from the good
 * machine are propagated and stored (PROOFS: Niermann, Cheng and Patel, 1992). {@code Prospects} leaves out the faults that cannot show,
 * {@code Screen} lets the others rest in most frames, and {@code Regrouping} keeps those that differ alike in one word.
 */
package faultline.solver.sequential;
