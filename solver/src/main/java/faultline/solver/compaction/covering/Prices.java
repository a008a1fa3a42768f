package faultline.solver.compaction.covering;

import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * A price for each row, and the lower bound that they prove (Lagrangian relaxation). Any prices that are not negative
 * prove one, so the bound never rests on the solver that proposed them.
 */
final class Prices {
    /** Far above the rounding error of the sums, and far below any gap that matters. */
    private static final double SLACK = 1e-6;

    private final double[] ofRow;
    /** One, less the prices of the column's rows. */
    private final double[] reducedCost;

    private final double bound;

    Prices(SetCover cover, IntToDoubleFunction proposed) {
        ofRow = new double[cover.rowCount()];
        reducedCost = new double[cover.columnCount()];
        Arrays.fill(reducedCost, 1);
        double sum = 0;
        for (int row = 0; row < ofRow.length; row++) {
            double price = proposed.applyAsDouble(row);
            if (price > 0 && price <= reducedCost.length) {
                ofRow[row] = price;
                sum += price * cover.demand[row];
                for (int column : cover.columnsOf[row]) {
                    reducedCost[column] -= price;
                }
            }
        }
        for (double cost : reducedCost) {
            sum += Math.min(0, cost);
        }
        bound = sum;
    }

    /**
     * Good prices for a model of any size: shares of columns and prices of rows answer each other in small steps (Pock and
     * Chambolle, 2011). It stops early once they prove that {@code known} columns are needed.
     */
    static Prices ascend(SetCover cover, int known, int iterations, Budget budget) {
        Prices current = new Prices(cover, row -> 0);
        Prices best = current;
        double[] share = new double[cover.columnCount()];
        double[] ahead = new double[cover.columnCount()];
        long cost = Work.ofSteps(cover.entries());
        for (int i = 0; i < iterations && best.columnsNeeded() < known && !budget.isExhausted(); i++) {
            for (int column = 0; column < share.length; column++) {
                double step = current.reducedCost[column] / Math.max(1, cover.rowsOf[column].length);
                double next = Math.max(0, Math.min(1, share[column] - step));
                ahead[column] = 2 * next - share[column];
                share[column] = next;
            }
            current = current.answering(cover, ahead);
            best = current.bound > best.bound ? current : best;
            budget.spend(cost);
        }
        return best;
    }

    double bound() {
        return bound;
    }

    int columnsNeeded() {
        return (int) Math.ceil(bound - SLACK);
    }

    /** The columns that no solution of at most this size has. */
    BitSet excludedWithin(int size) {
        BitSet excluded = new BitSet();
        for (int column = 0; column < reducedCost.length; column++) {
            excluded.set(column, bound + reducedCost[column] > size + SLACK);
        }
        return excluded;
    }

    /** A row's price rises by what the shares leave it short. */
    private Prices answering(SetCover cover, double[] shares) {
        return new Prices(cover, row -> {
            double shortfall = cover.demand[row];
            for (int column : cover.columnsOf[row]) {
                shortfall -= shares[column];
            }
            return ofRow[row] + shortfall / cover.columnsOf[row].length;
        });
    }
}
