package faultline.solver.cp;

import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.generation.Verdict;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import java.util.SplittableRandom;

/** Test generation and differentiation on Choco. The answers mean what those of the first engine mean. */
public final class CpQuestions {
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

    /** A test for the fault, or the proof that it is redundant or untestable. */
    public static Verdict decide(Circuit circuit, Fault fault, Budget budget) {
        return Verdict.of(circuit, view -> separate(view, fault, Fault.NONE, budget));
    }
}
