/** Making test sets small, and proving how small they can be. */
package faultline.solver.compaction;
