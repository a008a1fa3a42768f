package faultline.solver.compaction;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.Packing;
import faultline.solver.generation.TestSet;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import java.util.List;

/** Generates a complete, compact test set. Whenever the budget ends, the result is the best valid set so far. */
public final class Atpg {
    private static final int FAST_ORDER_SAMPLE = 2000;
    private static final int ORDER_SAMPLE = 100_000;

    private Atpg() {}

    public static TestSet generate(Circuit circuit, List<Fault> faults, Effort effort, long seed, Budget budget) {
        FaultSimulation simulation = new FaultSimulation(circuit, faults, budget.threads());
        TestSetGenerator generator = new TestSetGenerator(simulation, seed, budget);
        TestSet decided = generator.generate(generator.hardestFirst(simulation.everyFault()), Packing.LOOSE);
        int[] detected = decided.faultsThatAre(FaultStatus.DETECTED);
        List<Cube> vectors = Pruning.reversePass(simulation, detected, decided.vectors(), budget);
        if (effort == Effort.NORMAL) {
            TestSet packed = generator.generate(generator.hardestFirst(detected), Packing.TIGHT);
            if (packed.count(FaultStatus.DETECTED) == detected.length
                    && packed.vectors().size() < vectors.size()) {
                vectors = packed.vectors();
            }
            vectors = Pruning.irredundant(simulation, detected, vectors, budget);
        }
        int sample = effort == Effort.FAST ? FAST_ORDER_SAMPLE : ORDER_SAMPLE;
        return decided.withVectors(CoverageOrder.of(simulation, detected, vectors, sample, budget));
    }
}
