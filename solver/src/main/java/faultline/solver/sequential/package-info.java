/**
 * Fault simulation without scan, in 0, 1 and X. Faults lie in the lanes of a word, and only their differences from the good
 * machine are propagated and stored (PROOFS: Niermann, Cheng and Patel, 1992).
 */
package faultline.solver.sequential;
