/**
 * Shrinks a test set by changing its vectors: a local search with weights on the targets that are hard to meet. Choosing
 * from a fixed pool stalls far above the optimum, and this does not.
 */
package faultline.solver.compaction.search;
