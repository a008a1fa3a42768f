package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Outcome;
import faultline.solver.sat.Witness;
import faultline.solver.structural.CubeSearch;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Decides whether two faults share a test. Most pairs are settled by a structural search for one fault under the values
 * that the other needs; the rest go to Sat4j. For one thread.
 */
final class PairProver {
    private static final int STRUCTURAL_CONFLICTS = 30;

    private final Circuit circuit;
    private final CubeSearch search;
    private final Map<Fault, int[]> necessary = new HashMap<>();
    private long stepsCharged;

    PairProver(Gates gates) {
        circuit = gates.circuit();
        search = new CubeSearch(gates);
    }

    /** Some good values, each {@code 2 * node + value}, that every test of the fault has. */
    int[] necessaryValues(Fault fault) {
        return necessary.computeIfAbsent(fault, key -> {
            search.clear();
            return key.isSingle() ? search.necessaryValues(key.member(0)) : new int[0];
        });
    }

    /** A test of both faults, as far as a short structural search can tell. */
    Witness quickly(Fault a, Fault b, long variation) {
        if (!a.isSingle() || !b.isSingle()) {
            return Witness.UNDECIDED;
        }
        Witness witness = oneAfterTheOther(a, b, variation);
        return witness instanceof Witness.Undecided ? oneAfterTheOther(b, a, variation) : witness;
    }

    /** A test of both faults, or the proof that there is none, unless the conflicts run out. */
    Witness exactly(Fault a, Fault b, long conflictLimit, Budget budget) {
        Miter miter = new Miter(circuit);
        miter.formula().addClause(miter.separating(a, Fault.NONE));
        miter.formula().addClause(miter.separating(b, Fault.NONE));
        return miter.searchAndPay(new int[0], conflictLimit, budget);
    }

    /** The cube, grown to detect each of the faults that easily fits. */
    Cube packed(Cube cube, List<Fault> faults, long variation) {
        search.clear();
        search.vary(variation);
        search.add(cube);
        for (Fault fault : faults) {
            if (fault.isSingle() && search.search(fault.member(0), 2) == Outcome.SATISFIABLE) {
                search.commit();
            }
        }
        return search.cube();
    }

    /** Books the structural searches since the last call. */
    void charge(Budget budget) {
        budget.spend(Work.ofSteps(search.steps() - stepsCharged));
        stepsCharged = search.steps();
    }

    private Witness oneAfterTheOther(Fault first, Fault second, long variation) {
        int[] values = necessaryValues(second);
        search.clear();
        search.vary(variation);
        Outcome outcome = search.search(first.member(0), values, STRUCTURAL_CONFLICTS);
        if (outcome != Outcome.SATISFIABLE) {
            return outcome == Outcome.UNSATISFIABLE ? Witness.IMPOSSIBLE : Witness.UNDECIDED;
        }
        search.commit();
        if (search.search(second.member(0), STRUCTURAL_CONFLICTS) != Outcome.SATISFIABLE) {
            return Witness.UNDECIDED;
        }
        search.commit();
        return new Witness.Found(search.cube());
    }
}
