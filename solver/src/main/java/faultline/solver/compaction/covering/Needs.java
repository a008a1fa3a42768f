package faultline.solver.compaction.covering;

import faultline.solver.circuit.Cube;
import faultline.solver.work.Budget;
import java.util.BitSet;
import java.util.List;

/** What a subset must keep of a pool. Most of its rows never matter, so they are written only once a subset misses them. */
interface Needs {
    /** The rows that are written at one time have about this many entries at most. */
    int ENTRIES = 4_000_000;

    /** Rows that every good subset meets and this one does not; none if it is good. Worthless once the budget is interrupted. */
    List<Row> unmetBy(BitSet chosen, Budget budget);

    /** Whether a limit has left it open what some cube does. Rows are worthless from then on. */
    default boolean wasCut() {
        return false;
    }

    static List<Cube> select(List<Cube> pool, BitSet chosen) {
        return chosen.stream().mapToObj(pool::get).toList();
    }
}
