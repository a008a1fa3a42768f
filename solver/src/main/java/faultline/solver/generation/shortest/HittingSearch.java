package faultline.solver.generation.shortest;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Proves a cube shortest over all cubes. A valid cube meets every demand, so branch and bound looks for a shorter cube
 * that meets those known so far. Each one that it finds is either valid, or fails on a filling that gives a new demand.
 */
final class HittingSearch {

    private final Incumbent incumbent;
    private final Counterexamples demands;
    private final StepMeter meter;
    private final int inputs;
    private final Deque<CubeSubspace> pending = new ArrayDeque<>();

    HittingSearch(Incumbent incumbent) {
        this.incumbent = incumbent;
        demands = new Counterexamples(incumbent);
        meter = incumbent.meter;
        inputs = incumbent.condition.inputCount();
    }

    /** True if the incumbent is now proven shortest, and false if the meter ran out first. */
    boolean prove() {
        // The first splits matter most, and are made knowing least. So the search starts over now and then.
        for (long visits = ShorteningTuning.VISITS_TO_FIRST_RESTART; !meter.isOver(); visits *= 3) {
            pending.clear();
            pending.push(new CubeSubspace(demands, inputs));
            for (long visit = 0; visit < visits && !meter.isOver(); visit++) {
                visit(pending.getFirst());
                if (pending.isEmpty()) {
                    return true;
                }
            }
        }
        return false;
    }

    private void visit(CubeSubspace branch) {
        boolean possible = branch.narrow(incumbent.length() - 1);
        if (possible && demands.sample(branch.probe(inputs), branch.open())) {
            possible = branch.narrow(incumbent.length() - 1);
        }
        if (!possible) {
            pending.pop();
        } else if (!branch.meetsAll()) {
            pending.push(branch.split());
        } else {
            check(branch);
        }
        meter.count(branch.takeSteps());
    }

    /** The branch stays pending: a new demand or a shorter incumbent narrows it at its next visit. */
    private void check(CubeSubspace branch) {
        byte[] cube = branch.cube(inputs);
        if (demands.challenge(cube, branch.open()) instanceof CubeProver.Valid) {
            incumbent.offerValid(cube);
        }
    }
}
