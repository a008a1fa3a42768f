package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Cube;
import faultline.solver.work.Budget;
import java.util.List;

/** Proves ever larger lower bounds. It keeps all that it has learned from one call to the next. */
public interface BoundProver {
    /** The best bound so far. */
    LowerBound bound();

    /**
     * Searches until the bound is the size of the set, the budget is exhausted, or nothing more turns up. The set is of
     * full vectors, and the smaller it is, the better it guides. Faults that no set has detected play no part.
     */
    LowerBound improve(List<Cube> testSet, Budget budget);
}
