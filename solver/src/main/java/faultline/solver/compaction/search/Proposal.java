package faultline.solver.compaction.search;

import faultline.solver.circuit.Cube;

/** A new value for one vector of the set. */
record Proposal(int index, Cube vector) {}
