package faultline.solver.compaction.covering;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Row-weighting local search (Gao, Yao, Weise and Li, 2015), for any demands. It holds one column fewer than the best
 * solution, and swaps columns until every row is met. Rows that stay unmet gain weight, which drives it out of a rut.
 */
final class RowWeighting {
    private static final long STEPS_BETWEEN_CHECKS = 100_000;

    private final SetCover cover;
    private final SplittableRandom random;
    private final int[] shortfall;
    private final long[] weight;
    /** For a chosen column, the weight of the rows that cannot spare it. For another, that of its unmet rows. */
    private final long[] score;

    private final long[] lastMoved;
    private final boolean[] chosen;
    private final IntStack members = new IntStack();
    private final IntStack unmet = new IntStack();
    private final int[] placeInUnmet;
    private long moves;
    private long steps;

    private RowWeighting(SetCover cover, SplittableRandom random) {
        this.cover = cover;
        this.random = random;
        shortfall = cover.demand.clone();
        weight = new long[cover.rowCount()];
        placeInUnmet = new int[cover.rowCount()];
        score = new long[cover.columnCount()];
        lastMoved = new long[cover.columnCount()];
        chosen = new boolean[cover.columnCount()];
        Arrays.fill(weight, 1);
        Arrays.setAll(score, column -> cover.rowsOf[column].length);
        IntStream.range(0, cover.rowCount()).forEach(this::markUnmet);
    }

    /** Shrinks a solution until it has only {@code enough} columns, or {@code patience} steps have gained nothing. */
    static BitSet improve(
            SetCover cover, BitSet solution, int enough, long patience, SplittableRandom random, Budget budget) {
        return new RowWeighting(cover, random).run(solution, enough, patience, budget);
    }

    private BitSet run(BitSet start, int enough, long patience, Budget budget) {
        start.stream().forEach(this::add);
        BitSet best = start;
        long charged = 0;
        long lastGain = steps;
        int newest = -1;
        while (steps - lastGain < patience) {
            if (unmet.isEmpty()) {
                best = new BitSet();
                Arrays.stream(members.toArray()).forEach(best::set);
                lastGain = steps;
                if (members.size() <= Math.max(1, enough)) {
                    break;
                }
                removeCheapest(-1);
            } else {
                int removed = removeCheapest(members.size() > 1 ? newest : -1);
                newest = bestFor(unmet.get(random.nextInt(unmet.size())), removed);
                add(newest);
                raiseWeights();
            }
            if (steps - charged > STEPS_BETWEEN_CHECKS) {
                budget.spend(Work.ofSteps(steps - charged));
                charged = steps;
                if (budget.isExhausted()) {
                    break;
                }
            }
        }
        budget.spend(Work.ofSteps(steps - charged));
        return best;
    }

    private int removeCheapest(int spared) {
        int place = -1;
        for (int i = 0; i < members.size(); i++) {
            int column = members.get(i);
            if (column != spared && (place < 0 || goesFirst(column, members.get(place), -1))) {
                place = i;
            }
        }
        int column = members.get(place);
        members.set(place, members.peek());
        members.pop();
        steps += members.size();
        move(column, false);
        return column;
    }

    /** The best column to add for an unmet row. The one just removed comes back only if there is no other. */
    private int bestFor(int row, int removed) {
        int best = removed;
        for (int column : cover.columnsOf[row]) {
            if (!chosen[column] && column != removed && (best == removed || goesFirst(column, best, 1))) {
                best = column;
            }
        }
        steps += cover.columnsOf[row].length;
        return best;
    }

    private boolean goesFirst(int column, int other, int direction) {
        long lead = direction * (score[column] - score[other]);
        return lead > 0 || (lead == 0 && lastMoved[column] < lastMoved[other]);
    }

    private void add(int column) {
        members.add(column);
        move(column, true);
    }

    /** A column's own score is the same on either side of its move. */
    private void move(int column, boolean in) {
        long own = score[column];
        chosen[column] = in;
        lastMoved[column] = ++moves;
        steps += cover.rowsOf[column].length;
        for (int row : cover.rowsOf[column]) {
            int larger = in ? shortfall[row]-- : ++shortfall[row];
            if (larger == 1 && in) {
                markMet(row);
            } else if (larger == 1) {
                markUnmet(row);
            }
            if (larger == 1 || larger == 0) {
                shiftScores(row, larger == 0, in ? -weight[row] : weight[row]);
            }
        }
        score[column] = own;
    }

    private void shiftScores(int row, boolean ofChosen, long change) {
        steps += cover.columnsOf[row].length;
        for (int column : cover.columnsOf[row]) {
            score[column] += chosen[column] == ofChosen ? change : 0;
        }
    }

    private void raiseWeights() {
        for (int i = 0; i < unmet.size(); i++) {
            int row = unmet.get(i);
            weight[row]++;
            steps += cover.columnsOf[row].length;
            for (int column : cover.columnsOf[row]) {
                score[column]++;
            }
        }
    }

    private void markUnmet(int row) {
        placeInUnmet[row] = unmet.size();
        unmet.add(row);
    }

    private void markMet(int row) {
        int last = unmet.peek();
        unmet.set(placeInUnmet[row], last);
        placeInUnmet[last] = placeInUnmet[row];
        unmet.pop();
    }
}
