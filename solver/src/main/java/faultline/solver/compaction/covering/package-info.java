/**
 * The smallest subset of given tests that loses nothing, as a covering problem: a <em>column</em> is a test, and a
 * <em>row</em> demands some number of the columns that detect a fault, or that tell two faults apart.
 */
package faultline.solver.compaction.covering;
