/** The one vector that detects the most faults, with a proof or an upper bound. */
package faultline.solver.compaction.maximal;
