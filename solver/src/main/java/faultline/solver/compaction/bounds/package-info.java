/**
 * Lower bounds on the size of a test set. Faults no two of which share a test are <em>independent</em>, and each needs
 * vectors of its own (Akers, Joseph and Krishnamurthy, 1987).
 */
package faultline.solver.compaction.bounds;
