package faultline.solver.compaction.search;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Cube;
import faultline.solver.sat.Formula;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Asks Sat4j for one vector that meets all the targets together, starting from the values of the guide. */
final class ExactRepair implements Repair {

    private final Workbench bench;
    private final IntUnaryOperator guide;
    private final Budget budget;
    private final Miter miter;
    private final IntStack selectors = new IntStack();
    private Cube cube;

    ExactRepair(Workbench bench, int guide, Budget budget) {
        this.bench = bench;
        this.guide = bench.guide(guide);
        this.budget = budget;
        miter = new Miter(bench.circuit);
        bench.addSteps(SearchTuning.STEPS_PER_SOLVER);
        cube = Cube.unspecified(bench.circuit.inputCount());
    }

    @Override
    public boolean add(List<Target> targets) {
        Formula formula = miter.formula();
        int kept = selectors.size();
        int variables = formula.variableCount();
        targets.forEach(target -> selectors.add(miter.separating(target.fault(), target.other())));
        bench.addSteps((long) SearchTuning.STEPS_PER_NEW_VARIABLE * (formula.variableCount() - variables));
        miter.prefer(node -> guide.applyAsInt(node) == 1);
        while (selectors.size() > kept) {
            long conflicts = formula.conflicts();
            Witness witness = miter.search(selectors.toArray(), SearchTuning.EXACT_CONFLICTS, budget);
            bench.addSteps((long) SearchTuning.STEPS_PER_VARIABLE * formula.variableCount()
                    + Work.stepsOfConflicts(formula.conflicts() - conflicts));
            if (witness instanceof Witness.Found found) {
                cube = found.cube();
                return true;
            }
            selectors.resize(kept + (selectors.size() - kept) / 2);
        }
        return false;
    }

    @Override
    public Cube cube() {
        return cube;
    }

    @Override
    public int targetsPerRound() {
        return SearchTuning.EXACT_TARGETS_PER_ROUND;
    }
}
