/**
 * Shrinks a test set by changing its vectors: a local search with weights on the targets that are hard to meet. Choosing
 * from a fixed pool stalls far above the optimum, and this does not.
 *
 * <p>Moving a vector's essential faults into others is from Hamzaoglu and Patel, <i>Test Set Compaction Algorithms for
 * Combinational Circuits</i> (1998). The weights follow the row-weighting search of Gao, Yao, Weise and Li (2015).
 * {@code SearchTuning} holds the numbers.
 */
package faultline.solver.compaction.search;
