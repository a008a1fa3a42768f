package faultline.solver.compaction.covering;

import faultline.solver.work.Budget;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;

/**
 * Solves the integer program exactly. Each node is reduced, bounded by {@link Prices}, and split on the largest fraction
 * of its linear program. No node is given up on the word of a floating-point solver.
 */
final class BranchAndBound {
    private static final int QUICK_ASCENT = 100;

    private final SetCover cover;
    private final Budget budget;
    private final Deque<Reduction> open = new ArrayDeque<>();
    private BitSet best;

    /** Looks for something smaller than a known solution. */
    BranchAndBound(SetCover cover, BitSet known, Budget budget) {
        this.cover = cover;
        this.budget = budget;
        best = known;
        open.push(Reduction.of(cover, budget));
    }

    BitSet best() {
        return best;
    }

    /** Whether {@link #best} is then proven smallest. It is known that none has fewer than {@code least} columns. */
    boolean run(int least) {
        while (!open.isEmpty() && best.cardinality() > least) {
            if (budget.isExhausted()) {
                return false;
            }
            explore(open.pop());
        }
        return true;
    }

    private void explore(Reduction node) {
        SetCover rest = node.rest();
        offer(node.lift(Greedy.complete(rest, new BitSet())));
        if (node.isSolved()
                || Prices.ascend(rest, room(node) + 1, QUICK_ASCENT, budget).columnsNeeded() > room(node)) {
            return;
        }
        Optional<LinearProgram> relaxation = LinearProgram.of(rest, budget);
        if (relaxation.isPresent()) {
            offer(node.lift(Greedy.complete(rest, relaxation.get().wholeColumns())));
            if (narrowed(node, relaxation.get().prices())) {
                return;
            }
        }
        // A reduced row has a column to spare, so either branch has a solution.
        BitSet column = new BitSet();
        column.set(relaxation.map(LinearProgram::largestFraction).orElse(0));
        open.push(node.deciding(new BitSet(), column, budget));
        open.push(node.deciding(column, new BitSet(), budget));
    }

    /** Whether the prices close the node, or take columns out of it. */
    private boolean narrowed(Reduction node, Prices prices) {
        BitSet excluded = prices.excludedWithin(room(node));
        if (prices.columnsNeeded() > room(node) || !node.rest().canDoWithout(excluded)) {
            return true;
        }
        if (!excluded.isEmpty()) {
            open.push(node.deciding(new BitSet(), excluded, budget));
        }
        return !excluded.isEmpty();
    }

    /** How many more columns the node may take, and still beat the best. */
    private int room(Reduction node) {
        return best.cardinality() - 1 - node.takenCount();
    }

    private void offer(BitSet solution) {
        if (solution.cardinality() < best.cardinality()) {
            best = Greedy.complete(cover, solution);
        }
    }
}
