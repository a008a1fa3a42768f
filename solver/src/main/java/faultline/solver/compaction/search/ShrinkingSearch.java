package faultline.solver.compaction.search;

import faultline.solver.circuit.Cube;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Holds a valid set, and looks for a smaller one: it drops the vector whose essential targets weigh least, then changes the
 * others until they meet those targets too. Targets that stay missed gain weight, until they push lighter ones aside. It can
 * be stopped and resumed at any time.
 */
public final class ShrinkingSearch {

    private final Requirements requirements;
    private final DetectionTable table;
    private final MoveRounds rounds;
    private final Gates gates;
    private final long seed;
    private final List<Cube> dropped = new ArrayList<>();
    private List<Cube> best;
    private List<TabuWalk> walks = List.of();

    /** Turns of walking for each turn of moves. It follows which of them found the last smaller set. */
    private int walkingTurns = 1;

    private long stalledWork;
    private long mendingUntil;
    private long roundsRun;
    private long roundsAtLastChange;
    private int dropsAtOnce = 1;

    /** The start must meet the requirements, with distinct vectors. No vector will equal one of the {@code unavailable}. */
    public ShrinkingSearch(
            Gates gates, Requirements requirements, List<Cube> start, List<Cube> unavailable, long seed, int threads) {
        this.requirements = requirements;
        this.gates = gates;
        this.seed = seed;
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
        if (isWalking()) {
            walk(budget);
            stalledWork += budget.work() - before;
            walkingTurns = Math.min(
                    SearchTuning.MOST_WALKING_TURNS,
                    table.missedCount() == 0
                            ? SearchTuning.MOST_WALKING_TURNS
                            : Math.max(walkingTurns, (int) (stalledWork / SearchTuning.WORK_PER_TURN / 4)));
            return;
        }
        rounds.run(budget);
        stalledWork += budget.work() - before;
        walkingTurns = table.missedCount() == 0 && stalledWork > SearchTuning.WORK_PER_TURN ? 1 : walkingTurns;
        table.raiseMissedWeights();
        if (dropped.size() > 1
                && table.missedCount() > 0
                && roundsRun - roundsAtLastChange > SearchTuning.PATIENT_ROUNDS
                && !budget.isInterrupted()) {
            restoreVectors(budget);
        }
        if (++roundsRun % SearchTuning.ROUNDS_BETWEEN_FADING == 0) {
            table.scaleWeights(SearchTuning.TENTHS_KEPT_IN_FADING, 10);
        }
    }

    private boolean isWalking() {
        return stalledWork / SearchTuning.WORK_PER_TURN % (walkingTurns + 1) > 0
                && stalledWork >= mendingUntil
                && dropped.size() == 1
                && TabuWalk.suits(table);
    }

    /** Like a round, a stretch that is interrupted costs nothing. */
    private void walk(Budget budget) {
        Workers<Gates> workers = new Workers<>(budget.threads(), () -> gates);
        if (walks.isEmpty() || !walks.get(0).isCurrent()) {
            // A walk goes far, so what its start meets with ease is at risk too.
            rounds.track(
                    table.size() <= SearchTuning.MOST_VECTORS_ALL_AT_RISK ? requirements.all() : List.of(), budget);
            walks = workers.map(
                    SearchTuning.WALKS,
                    (shared, i) ->
                            new TabuWalk(table, shared, Seeds.stream(seed, -1 - i - SearchTuning.WALKS * roundsRun)));
        }
        List<Budget> own = walks.stream()
                .map(walk -> budget.withOwnCount().withWorkLimit(SearchTuning.WORK_PER_STRETCH))
                .toList();
        List<Optional<List<Cube>>> found =
                workers.map(SearchTuning.WALKS, (shared, i) -> walks.get(i).run(own.get(i)));
        if (!budget.isInterrupted()) {
            budget.spend(own.stream().mapToLong(Budget::work).sum());
            IntStream.range(0, SearchTuning.WALKS)
                    .boxed()
                    .sorted(Comparator.comparing(i -> !walks.get(i).isDone()))
                    .flatMap(i -> found.get(i).stream())
                    .findFirst()
                    .ifPresent(vectors -> {
                        rounds.replace(vectors, budget);
                        mendingUntil = stalledWork + SearchTuning.WORK_TO_MEND;
                    });
        }
    }

    /** While repairs come easily, several vectors go at once: a round can mend many targets side by side. */
    private void dropVectors(int floor) {
        boolean easy = roundsRun - roundsAtLastChange < SearchTuning.EASY_ROUNDS;
        dropsAtOnce = Math.max(
                1, Math.min(table.size() / SearchTuning.VECTORS_PER_DROP, easy ? 2 * dropsAtOnce : dropsAtOnce / 2));
        roundsAtLastChange = roundsRun;
        stalledWork = 0;
        mendingUntil = 0;
        dropped.clear();
        walks = List.of();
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
