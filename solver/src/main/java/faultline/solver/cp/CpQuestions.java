package faultline.solver.cp;

import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.generation.Verdict;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.SplittableRandom;

/** Test generation and differentiation on Choco. The answers mean what those of the first engine mean. */
public final class CpQuestions {
    private static final int FAILURES_ON_SETS = 300;

    private CpQuestions() {}

    /** An allowed cube, confirmed by simulation, on which parts with the two faults answer differently. */
    public static Witness separate(Circuit circuit, Fault a, Fault b, Budget budget) {
        if (budget.isExhausted()) {
            return Witness.UNDECIDED;
        }
        Witness witness = IterativeSearch.solve(new SeparationModel(circuit, a, b), budget);
        if (witness instanceof Witness.Found found) {
            Simulator simulator = new Simulator(circuit);
            simulator.load(Block.fillings(found.cube(), new SplittableRandom(1)));
            if (simulator.distinguishing(a, b) != -1L) {
                throw new IllegalStateException("simulation refutes the vector found for " + a + " and " + b);
            }
        }
        return witness;
    }

    /**
     * An allowed cube on which parts with these faults do not all answer alike, in one query. If that search stalls, each
     * fault is compared with the first, by the model that can learn.
     */
    public static Witness split(Circuit circuit, List<Fault> group, Budget budget) {
        Witness witness = group.size() < 2
                ? Witness.IMPOSSIBLE
                : budget.isExhausted()
                        ? Witness.UNDECIDED
                        : new GroupModel(circuit, group).solve(FAILURES_ON_SETS, budget);
        if (!(witness instanceof Witness.Undecided)) {
            return witness;
        }
        return group.stream()
                .skip(1)
                .map(other -> separate(circuit, group.get(0), other, budget))
                .filter(answer -> !(answer instanceof Witness.Impossible))
                .findFirst()
                .orElse(Witness.IMPOSSIBLE);
    }

    /** A test for the fault, or the proof that it is redundant or untestable. */
    public static Verdict decide(Circuit circuit, Fault fault, Budget budget) {
        return Verdict.of(circuit, fault, (view, there) -> separate(view, there, Fault.NONE, budget));
    }
}
