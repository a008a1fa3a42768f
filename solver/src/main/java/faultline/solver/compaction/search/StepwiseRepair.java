package faultline.solver.compaction.search;

import faultline.solver.circuit.Cube;
import java.util.List;
import java.util.SplittableRandom;

/** Adds one test after another with the structural search. Quick, but an earlier test's bits may block a later one. */
final class StepwiseRepair implements Repair {

    private final Workbench bench;
    private final SplittableRandom random;

    StepwiseRepair(Workbench bench, int guide, Cube start, SplittableRandom random) {
        this.bench = bench;
        this.random = random;
        bench.startNear(guide, random);
        bench.search.add(start);
    }

    @Override
    public boolean add(List<Target> targets) {
        boolean any = false;
        for (Target target : targets) {
            any |= bench.addTest(target, SearchTuning.REPAIR_CONFLICTS, random);
        }
        return any;
    }

    @Override
    public Cube cube() {
        return bench.search.cube();
    }

    @Override
    public int targetsPerRound() {
        return Integer.MAX_VALUE;
    }
}
