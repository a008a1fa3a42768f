package faultline.solver.compaction.search;

import faultline.solver.circuit.Cube;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds a valid set, and looks for a smaller one: it drops the vector whose essential targets weigh least, then changes the
 * others until they meet those targets too. Targets that stay missed gain weight, until they push lighter ones aside. It can
 * be stopped and resumed at any time.
 */
public final class ShrinkingSearch {
    private static final int VECTORS_PER_DROP = 40;
    private static final int PATIENT_ROUNDS = 120;
    /** A stalled search changes its manner after this much work. */
    private static final int WORK_PER_SPELL = 400_000;

    private static final int EASY_ROUNDS = 30;
    private static final int TENTHS_KEPT = 7;
    private static final int ROUNDS_BETWEEN_FADING = 500;

    private final Requirements requirements;
    private final DetectionTable table;
    private final MoveRounds rounds;
    private final List<Cube> dropped = new ArrayList<>();
    private List<Cube> best;
    private long stalledWork;
    private long roundsRun;
    private long roundsAtLastChange;
    private int dropsAtOnce = 1;

    /** The start must meet the requirements, with distinct vectors. No vector will equal one of the {@code unavailable}. */
    public ShrinkingSearch(
            Gates gates, Requirements requirements, List<Cube> start, List<Cube> unavailable, long seed, int threads) {
        this.requirements = requirements;
        best = start;
        table = new DetectionTable(start, unavailable);
        rounds = new MoveRounds(table, gates, seed, threads);
    }

    /** The smallest valid set so far. */
    public List<Cube> best() {
        return best;
    }

    /** Searches until the budget is exhausted, or the set has no more than {@code floor} vectors. */
    public void run(int floor, Budget budget) {
        while (best.size() > floor && !budget.isExhausted()) {
            if (table.missedCount() > 0) {
                improve(budget);
                continue;
            }
            Budget check = budget.withOwnCount();
            rounds.track(requirements.atRisk(table.vectors(), check), check);
            if (budget.isInterrupted()) {
                return;
            }
            budget.spend(check.work());
            if (table.missedCount() == 0) {
                best = table.vectors();
                dropVectors(Math.max(0, Math.min(floor, best.size() - 1)));
            }
        }
    }

    private void improve(Budget budget) {
        budget.report("Shrinking: " + best.size() + " vectors", budget.fractionUsed());
        long before = budget.work();
        // Where every bit matters to many faults, as in a multiplier, many cheap rounds with lasting weights do best.
        boolean quick = stalledWork / WORK_PER_SPELL % 2 == 1;
        if (quick) {
            rounds.runQuickFlips(budget);
        } else {
            rounds.run(budget);
        }
        stalledWork += budget.work() - before;
        table.raiseMissedWeights();
        if (dropped.size() > 1
                && table.missedCount() > 0
                && roundsRun - roundsAtLastChange > PATIENT_ROUNDS
                && !budget.isInterrupted()) {
            restoreVectors(budget);
        }
        if (!quick && ++roundsRun % ROUNDS_BETWEEN_FADING == 0) {
            table.scaleWeights(TENTHS_KEPT, 10);
        }
    }

    /** While repairs come easily, several vectors go at once: a round can mend many targets side by side. */
    private void dropVectors(int floor) {
        boolean easy = roundsRun - roundsAtLastChange < EASY_ROUNDS;
        dropsAtOnce = Math.max(1, Math.min(table.size() / VECTORS_PER_DROP, easy ? 2 * dropsAtOnce : dropsAtOnce / 2));
        roundsAtLastChange = roundsRun;
        stalledWork = 0;
        dropped.clear();
        while (dropped.size() < dropsAtOnce && table.size() > floor) {
            int lightest = table.lightestVector();
            dropped.add(table.vector(lightest));
            table.remove(lightest);
        }
    }

    /** The step may have gone below the optimum, so half of it is taken back. */
    private void restoreVectors(Budget budget) {
        dropsAtOnce = dropped.size() / 2;
        roundsAtLastChange = roundsRun;
        while (dropped.size() > dropsAtOnce) {
            rounds.add(dropped.remove(dropped.size() - 1), budget);
        }
    }
}
