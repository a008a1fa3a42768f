package faultline.solver.generation;

import java.util.BitSet;

/** What deciding some faults has taught about others. Each task gathers its own, and they are joined in order. */
final class Lessons {
    /** Nodes whose values no output depends on, as behind a voter. All their faults are redundant. */
    final BitSet masked = new BitSet();

    /** Roots of fanout-free regions for which that could not be shown. */
    final BitSet tried = new BitSet();

    /** Whether the last hard fault was proven by reasoning about the logic, and not by the search on the gates. */
    boolean miterFirst;

    void add(Lessons others) {
        masked.or(others.masked);
        tried.or(others.tried);
        miterFirst = others.miterFirst;
    }
}
