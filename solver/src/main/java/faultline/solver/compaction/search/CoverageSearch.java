package faultline.solver.compaction.search;

import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import java.util.List;

/** Changes a fixed number of vectors so that they detect as many faults as possible. The result is the best found. */
public final class CoverageSearch {

    private CoverageSearch() {}

    /** Runs until the budget is exhausted, or all the faults are detected. */
    public static List<Cube> improve(Gates gates, List<Fault> faults, List<Cube> start, long seed, Budget budget) {
        DetectionTable table = new DetectionTable(start, List.of());
        MoveRounds rounds = new MoveRounds(table, gates, seed, budget.threads());
        rounds.track(faults.stream().map(fault -> Target.detect(fault, 1)).toList(), budget);
        List<Cube> best = start;
        int fewestMissed = table.missedCount();
        for (long round = 1; fewestMissed > 0 && !budget.isExhausted(); round++) {
            budget.report("Detecting more: " + fewestMissed + " missed", budget.fractionUsed());
            rounds.run(budget);
            if (table.missedCount() < fewestMissed) {
                fewestMissed = table.missedCount();
                best = table.vectors();
            }
            // All faults count the same, so weights serve only to leave a local optimum now and then.
            long phase = round % (SearchTuning.ROUNDS_PER_CLIMB + SearchTuning.ROUNDS_PER_KICK);
            if (phase == SearchTuning.ROUNDS_PER_CLIMB) {
                table.raiseMissedWeights();
            } else if (phase == 0) {
                table.scaleWeights(0, 1);
            }
        }
        return best;
    }
}
