package faultline.solver.compaction.search;

import faultline.solver.circuit.Cube;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds a valid set, and looks for a smaller one: it drops the vector whose essential goals weigh least, then changes the
 * others until they meet those goals too. Goals that stay missed gain weight, until they push lighter ones aside. It can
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

    private final Demands demands;
    private final Cover cover;
    private final Rounds rounds;
    private final List<Cube> dropped = new ArrayList<>();
    private List<Cube> best;
    private long stalledWork;
    private long roundsRun;
    private long roundsAtLastChange;
    private int dropsAtOnce = 1;

    /** The start must meet the demands, with distinct vectors. No vector will equal one of the {@code unavailable}. */
    public ShrinkingSearch(
            Gates gates, Demands demands, List<Cube> start, List<Cube> unavailable, long seed, int threads) {
        this.demands = demands;
        best = start;
        cover = new Cover(start, unavailable);
        rounds = new Rounds(cover, gates, seed, threads);
    }

    /** The smallest valid set so far. */
    public List<Cube> best() {
        return best;
    }

    /** Searches until the budget is exhausted, or the set has no more than {@code floor} vectors. */
    public void run(int floor, Budget budget) {
        while (best.size() > floor && !budget.isExhausted()) {
            if (cover.missedCount() > 0) {
                improve(budget);
                continue;
            }
            Budget check = budget.withOwnCount();
            rounds.track(demands.atRisk(cover.vectors(), check), check);
            if (budget.isInterrupted()) {
                return;
            }
            budget.spend(check.work());
            if (cover.missedCount() == 0) {
                best = cover.vectors();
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
        cover.raiseMissedWeights();
        if (dropped.size() > 1
                && cover.missedCount() > 0
                && roundsRun - roundsAtLastChange > PATIENT_ROUNDS
                && !budget.isInterrupted()) {
            restoreVectors(budget);
        }
        if (!quick && ++roundsRun % ROUNDS_BETWEEN_FADING == 0) {
            cover.scaleWeights(TENTHS_KEPT, 10);
        }
    }

    /** While repairs come easily, several vectors go at once: a round can mend many goals side by side. */
    private void dropVectors(int floor) {
        boolean easy = roundsRun - roundsAtLastChange < EASY_ROUNDS;
        dropsAtOnce = Math.max(1, Math.min(cover.size() / VECTORS_PER_DROP, easy ? 2 * dropsAtOnce : dropsAtOnce / 2));
        roundsAtLastChange = roundsRun;
        stalledWork = 0;
        dropped.clear();
        while (dropped.size() < dropsAtOnce && cover.size() > floor) {
            int lightest = cover.lightestVector();
            dropped.add(cover.vector(lightest));
            cover.remove(lightest);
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
