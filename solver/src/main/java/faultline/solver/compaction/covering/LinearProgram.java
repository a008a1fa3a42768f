package faultline.solver.compaction.covering;

import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Access1D;
import org.ojalgo.structure.Mutate1D;

/** The optimum of the linear program, in which a column may be taken in part. ojAlgo's simplex method finds it. */
final class LinearProgram {
    static final double TOLERANCE = 1e-5;

    private static final int POLL_MILLISECONDS = 20;
    /** A dense tableau of this many cells takes 64 MB. */
    private static final long MOST_DENSE_CELLS = 8_000_000;

    /** The time grows with the cube of the rows, and the memory with their square. */
    private static final int MOST_ROWS = 5_000;

    private final double[] shares;
    private final Prices prices;

    private LinearProgram(double[] shares, Prices prices) {
        this.shares = shares;
        this.prices = prices;
    }

    /** Empty if it is too large or does not fit the budget, or if the answer fails its check. The model must have a row. */
    static Optional<LinearProgram> of(SetCover cover, Budget budget) {
        if (!isWithinReach(cover) || budget.isExhausted() || !budget.allows(work(cover))) {
            return Optional.empty();
        }
        budget.spend(work(cover));
        return untilInterrupted(() -> solve(cover), budget).filter(answer -> answer.isOptimumOf(cover));
    }

    static boolean isWithinReach(SetCover cover) {
        return cover.rowCount() <= MOST_ROWS;
    }

    /** The simplex method takes a few pivots a row, each over the whole tableau. */
    static long work(SetCover cover) {
        return Work.ofSteps(cells(cover) * cover.rowCount());
    }

    /** How much of the column is taken, from 0 to 1. */
    double share(int column) {
        return shares[column];
    }

    Prices prices() {
        return prices;
    }

    /** The columns that are taken whole. */
    BitSet wholeColumns() {
        BitSet whole = new BitSet();
        IntStream.range(0, shares.length).filter(i -> shares[i] > 1 - TOLERANCE).forEach(whole::set);
        return whole;
    }

    /** The column with the largest share below 1. */
    int largestFraction() {
        IntToDoubleFunction fraction = column -> shares[column] > 1 - TOLERANCE ? -1 : shares[column];
        return IntStream.range(0, shares.length)
                .reduce(0, (a, b) -> fraction.applyAsDouble(b) > fraction.applyAsDouble(a) + TOLERANCE ? b : a);
    }

    private static long cells(SetCover cover) {
        return (long) cover.rowCount() * (cover.rowCount() + cover.columnCount());
    }

    private static LinearProgram solve(SetCover cover) {
        double[] costs = new double[cover.columnCount()];
        Arrays.fill(costs, 1);
        LinearSolver.Builder program = LinearSolver.newBuilder(costs);
        for (Row row : cover.rows()) {
            Mutate1D atMost = program.inequality(-row.demand);
            Arrays.stream(row.columns).forEach(column -> atMost.set(column, -1.0));
        }
        Optimisation.Options options = new Optimisation.Options();
        options.sparse = cells(cover) > MOST_DENSE_CELLS;
        Optimisation.Result result =
                program.lower(0.0).upper(1.0).build(options).solve();
        Optional<Access1D<?>> duals = result.getDualSolution().map(Supplier::get);
        return new LinearProgram(
                IntStream.range(0, costs.length)
                        .mapToDouble(result::doubleValue)
                        .toArray(),
                new Prices(cover, row -> duals.map(all -> all.doubleValue(row)).orElse(0.0)));
    }

    /** Shares that meet every row and cost no more than the prices prove are optimal, whatever the library says. */
    private boolean isOptimumOf(SetCover cover) {
        return Arrays.stream(shares).allMatch(share -> share > -TOLERANCE && share < 1 + TOLERANCE)
                && cover.rows().stream()
                        .allMatch(row -> Arrays.stream(row.columns)
                                        .mapToDouble(this::share)
                                        .sum()
                                > row.demand - TOLERANCE)
                && Arrays.stream(shares).sum() - prices.bound() < TOLERANCE * shares.length;
    }

    /** The library can be stopped only by interrupting its thread, so it gets one of its own. */
    private static Optional<LinearProgram> untilInterrupted(Callable<LinearProgram> work, Budget budget) {
        FutureTask<LinearProgram> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "faultline-simplex");
        thread.setDaemon(true);
        thread.start();
        try {
            while (!budget.isInterrupted()) {
                try {
                    return Optional.of(task.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
                } catch (TimeoutException stillRunning) {
                    // Look at the budget again.
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("the simplex method failed", e.getCause());
        } finally {
            task.cancel(true);
        }
        return Optional.empty();
    }
}
