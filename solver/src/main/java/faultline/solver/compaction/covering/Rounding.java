package faultline.solver.compaction.covering;

import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Turns the linear program's shares into whole columns. What the budget leaves undone is finished greedily. */
final class Rounding {
    private static final int TRIALS = 16;
    private static final int MOST_DRAWS = 64;

    private Rounding() {}

    /** Takes the largest share whole and solves the rest anew, until all are whole (Kantipudi and Agrawal, 2007). */
    static BitSet recursive(SetCover cover, LinearProgram first, Budget budget) {
        Reduction current = Reduction.of(cover, roundedUp(first), budget);
        while (!current.isSolved()) {
            Optional<LinearProgram> next = LinearProgram.of(current.rest(), budget);
            if (next.isEmpty()) {
                break;
            }
            current = current.deciding(roundedUp(next.get()), new BitSet(), budget);
        }
        return Greedy.complete(cover, current.lift(new BitSet()));
    }

    /** Draws each column with its share as the chance, until every row is met (Raghavan and Thompson, 1987). */
    static BitSet randomized(SetCover cover, LinearProgram relaxation, SplittableRandom random, Budget budget) {
        BitSet best = drawn(cover, relaxation, random, budget);
        for (int trial = 1; trial < TRIALS && !budget.isExhausted(); trial++) {
            BitSet other = drawn(cover, relaxation, random, budget);
            best = other.cardinality() < best.cardinality() ? other : best;
        }
        return best;
    }

    private static BitSet roundedUp(LinearProgram relaxation) {
        BitSet columns = relaxation.wholeColumns();
        int largest = relaxation.largestFraction();
        if (relaxation.share(largest) > LinearProgram.TOLERANCE) {
            columns.set(largest);
        }
        return columns;
    }

    private static BitSet drawn(SetCover cover, LinearProgram relaxation, SplittableRandom random, Budget budget) {
        BitSet chosen = new BitSet();
        for (int draw = 0; draw < MOST_DRAWS && !cover.isMetBy(chosen); draw++) {
            IntStream.range(0, cover.columnCount())
                    .filter(column -> random.nextDouble() < relaxation.share(column))
                    .forEach(chosen::set);
        }
        budget.spend(Work.ofSteps(cover.entries()));
        return Greedy.complete(cover, chosen);
    }
}
