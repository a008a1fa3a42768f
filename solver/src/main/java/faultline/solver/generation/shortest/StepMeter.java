package faultline.solver.generation.shortest;

import faultline.solver.work.Budget;
import faultline.solver.work.Work;

/** Counts the steps of the search for one cube, so that it stops at the same point on any machine. */
final class StepMeter {

    private final Budget budget;
    private long steps;
    private long limit;

    StepMeter(Budget budget) {
        this.budget = budget;
    }

    Budget budget() {
        return budget;
    }

    void count(long more) {
        steps += more;
    }

    void countSat(long gates, long conflicts) {
        steps += (gates + 20) * ShorteningTuning.STEPS_PER_ENCODED_GATE
                + conflicts * ShorteningTuning.STEPS_PER_CONFLICT;
    }

    long steps() {
        return steps;
    }

    /** Starts a stage that may take this many steps. */
    void allow(long more) {
        limit = steps + more;
    }

    boolean affords(long more) {
        return steps + more <= limit;
    }

    long conflictsLeft() {
        return Math.min(
                Work.toConflicts(budget.workLeft()),
                Math.max(1, (limit - steps) / ShorteningTuning.STEPS_PER_CONFLICT));
    }

    boolean isOver() {
        return steps >= limit || Work.ofSteps(steps) > budget.workLeft() || budget.isInterrupted();
    }
}
