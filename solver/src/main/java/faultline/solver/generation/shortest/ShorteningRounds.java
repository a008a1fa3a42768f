package faultline.solver.generation.shortest;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.generation.Verdict;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shortens the cubes of many goals in rounds, each with twice the effort of the one before, so that easy goals drop out
 * early and a limit finds all goals about equally far. Goals run side by side in batches, and see only what earlier
 * batches found, so the result is the same on any number of threads.
 */
final class ShorteningRounds {

    private final List<Goal> goals;
    private final List<Shortest> results;
    private final Neighbours neighbours;
    private final Workers<Shortener> workers;
    private final long seed;
    private final Budget budget;

    ShorteningRounds(
            Circuit circuit,
            List<Goal> goals,
            List<Verdict> verdicts,
            Workers<Shortener> workers,
            long seed,
            Budget budget) {
        this.goals = goals;
        this.results = new ArrayList<>(verdicts.stream().map(Shortest::unproven).toList());
        this.neighbours = new Neighbours(circuit, goals);
        this.workers = workers;
        this.seed = seed;
        this.budget = budget;
    }

    List<Shortest> run(Aim aim) {
        long granted = 0;

        for (int round = 0; goesOn(aim, round, granted); round++) {
            int[] open = IntStream.range(0, goals.size())
                    .filter(goal -> results.get(goal) instanceof Shortest.BestFound)
                    .toArray();
            if (open.length == 0 || budget.isExhausted()) {
                break;
            }
            long steps = ShorteningTuning.FIRST_STEPS << Math.min(round, ShorteningTuning.MOST_DOUBLINGS);
            runRound(round, open, steps);
            granted += steps * open.length;
        }
        return results;
    }

    private static boolean goesOn(Aim aim, int round, long granted) {
        return switch (aim) {
            case ANY -> false;
            case MINIMUM -> round < ShorteningTuning.LEAST_ROUNDS || granted < ShorteningTuning.LEAST_STEPS;
            case EXACT -> true;
        };
    }

    private void runRound(int round, int[] open, long steps) {
        // Neighbours should fall into different batches, where one can learn from the other.
        Seeds.shuffle(open, Seeds.stream(seed, round));
        for (int from = 0; from < open.length && !budget.isExhausted(); from += ShorteningTuning.GOALS_PER_BATCH) {
            budget.report("Shortening " + open.length + " cubes, round " + (round + 1), (double) from / open.length);
            int[] batch =
                    Arrays.copyOfRange(open, from, Math.min(open.length, from + ShorteningTuning.GOALS_PER_BATCH));
            List<Shortest> found =
                    workers.map(batch.length, budget, (worker, i, own) -> shorten(worker, batch[i], round, steps, own));
            for (int i = 0; i < batch.length; i++) {
                results.set(batch[i], found.get(i));
            }
        }
    }

    private Shortest shorten(Shortener worker, int goal, int round, long steps, Budget own) {
        if (own.isExhausted() || !(results.get(goal) instanceof Shortest.BestFound known)) {
            return results.get(goal);
        }
        SplittableRandom random = Seeds.stream(seed, (goal + 1L) << 32 | round);
        List<Cube> hints = neighbours
                .of(goal, random)
                .mapToObj(other -> results.get(other).verdict())
                .flatMap(verdict -> verdict instanceof Verdict.Detected test ? Stream.of(test.cube()) : Stream.empty())
                .distinct()
                .toList();
        return worker.shorten(goals.get(goal), known.cube(), hints, steps, random, own);
    }
}
