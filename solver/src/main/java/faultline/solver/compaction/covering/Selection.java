package faultline.solver.compaction.covering;

import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Runs one method on a model that grows. In a round the method solves the rows known so far. While simulation finds
 * needs that the solution misses, their rows join the model and the method tops the solution up: the second phase.
 */
final class Selection {
    private static final int ASCENT = 1500;
    /** Patience is in passes over the model, up to a most in steps. */
    private static final long FIRST_PATIENCE = 100;

    private static final long PATIENCE_BEFORE_PROOF = 2000;
    private static final long LAST_PATIENCE = 50_000;
    private static final long MOST_STEPS = 1_000_000_000;
    private static final int FRUITLESS_ROUNDS = 6;
    private static final long SIMPLEX_WORK = 3_000_000;
    private static final long PROOF_WORK = 100_000;
    /** With more, the simplex method stalls for minutes, for a bound that the ascent has all but reached. */
    private static final int MOST_COLUMNS_FOR_A_BOUND = 3_000;

    /** How long past an interruption the last solution may take to be checked. */
    private static final Duration GRACE = Duration.ofMillis(500);

    private final int columns;
    private final List<Row> rows;
    private final List<Needs> needs;
    private final SplittableRandom random;
    private final Budget budget;
    private Budget checking;
    private boolean inGrace;
    private Reduction model;
    private BitSet best;
    private int bound;
    private int rowsPriced;
    private OptionalDouble lpBound = OptionalDouble.empty();
    private boolean missedProgram;
    private long patience = FIRST_PATIENCE;

    /** The columns of {@code start} must meet the needs. */
    Selection(int columns, BitSet start, List<Row> firstRows, List<Needs> needs, long seed, Budget budget) {
        this.columns = columns;
        this.rows = new ArrayList<>(firstRows);
        this.needs = needs;
        this.budget = budget;
        checking = budget;
        random = new SplittableRandom(seed);
        best = start;
        model = reducedAnew();
    }

    static BitSet all(int columns) {
        BitSet all = new BitSet();
        all.set(0, columns);
        return all;
    }

    Subset run(Method method) {
        if (method == Method.SEARCH || method == Method.EXACT) {
            // Any answer comes before any bound.
            round(Selection::greedy);
        }
        ascend();
        switch (method) {
            case GREEDY -> round(Selection::greedy);
            case RECURSIVE -> round(part -> rounded(part, lp -> Rounding.recursive(part.rest(), lp, budget)));
            case RANDOMIZED -> round(part -> rounded(part, lp -> Rounding.randomized(part.rest(), lp, random, budget)));
            case SEARCH, EXACT -> searchAndProve(method == Method.EXACT);
        }
        ascend();
        return new Subset(best.stream().boxed().toList(), bound, lpBound, missedProgram);
    }

    private void searchAndProve(boolean toTheEnd) {
        searchWithin(PATIENCE_BEFORE_PROOF);
        ascend();
        if (model.rest().columnCount() <= MOST_COLUMNS_FOR_A_BOUND
                && LinearProgram.work(model.rest()) <= (isDone() ? PROOF_WORK : SIMPLEX_WORK)) {
            relax(model);
        }
        Budget brief = budget.withWorkLimit(PROOF_WORK);
        while (!isDone() && !brief.isExhausted() && LinearProgram.work(model.rest()) <= PROOF_WORK) {
            round(part -> exact(part, brief));
        }
        searchWithin(LAST_PATIENCE);
        while (!isDone() && toTheEnd && LinearProgram.isWithinReach(model.rest())) {
            round(part -> exact(part, budget));
        }
        missedProgram = toTheEnd && !LinearProgram.isWithinReach(model.rest());
        while (!isDone() && budget.isLimited()) {
            round(this::searched);
        }
    }

    /** Grows more patient whenever the model has stopped growing, or its new rows have stopped paying. */
    private void searchWithin(long mostPatience) {
        int fruitless = 0;
        while (patience <= mostPatience && !isDone()) {
            int rowsBefore = rows.size();
            int sizeBefore = best.cardinality();
            round(this::searched);
            fruitless = best.cardinality() < sizeBefore ? 0 : fruitless + 1;
            if (rows.size() == rowsBefore || fruitless * patience >= FRUITLESS_ROUNDS * PATIENCE_BEFORE_PROOF / 4) {
                patience *= 4;
                fruitless = 0;
            }
        }
    }

    private boolean isDone() {
        return best.cardinality() <= bound || budget.isExhausted();
    }

    private void round(Function<Reduction, BitSet> method) {
        budget.report("Choosing tests", budget.fractionUsed());
        int rowsBefore = rows.size();
        Reduction part = model;
        while (true) {
            BitSet chosen = part.lift(part.isSolved() ? new BitSet() : method.apply(part));
            if (chosen.cardinality() >= best.cardinality()) {
                break;
            }
            List<Row> unmet = unmetBy(chosen);
            if (checking.isInterrupted() || needs.stream().anyMatch(Needs::wasCut)) {
                break;
            }
            if (unmet.isEmpty()) {
                best = chosen;
                break;
            }
            rows.addAll(unmet);
            part = Reduction.of(new SetCover(columns, unmet), chosen, budget);
        }
        if (rows.size() > rowsBefore && !budget.isInterrupted()) {
            model = reducedAnew();
        }
    }

    private Reduction reducedAnew() {
        Reduction reduction = Reduction.of(new SetCover(columns, rows), budget);
        bound = Math.max(bound, reduction.takenCount() + (reduction.isSolved() ? 0 : 1));
        lpBound = reduction.isSolved() ? OptionalDouble.of(reduction.takenCount()) : OptionalDouble.empty();
        return reduction;
    }

    private List<Row> unmetBy(BitSet chosen) {
        if (budget.isInterrupted() && !inGrace) {
            inGrace = true;
            checking = Budget.unlimited().withThreads(budget.threads()).withTimeLimit(GRACE);
        }
        return needs.stream()
                .flatMap(need -> need.unmetBy(chosen, checking).stream())
                .toList();
    }

    /** Only the whole model proves bounds: a second phase is bound by the choices of the first. */
    @SuppressWarnings("ReferenceEquality")
    private boolean isWhole(Reduction part) {
        return part == model;
    }

    private static BitSet greedy(Reduction part) {
        return Greedy.complete(part.rest(), new BitSet());
    }

    private BitSet startOf(Reduction part) {
        BitSet known = Greedy.complete(part.rest(), part.lower(best));
        BitSet fresh = greedy(part);
        return fresh.cardinality() < known.cardinality() ? fresh : known;
    }

    private BitSet searched(Reduction part) {
        long steps = Math.min(
                MOST_STEPS,
                (isWhole(part) ? patience : FIRST_PATIENCE) * part.rest().entries());
        return RowWeighting.improve(part.rest(), startOf(part), bound - part.takenCount(), steps, random, budget);
    }

    private BitSet exact(Reduction part, Budget allowed) {
        if (!isWhole(part)) {
            return searched(part);
        }
        if (lpBound.isEmpty()) {
            relax(part);
        }
        BranchAndBound search = new BranchAndBound(part.rest(), startOf(part), allowed);
        if (search.run(bound - part.takenCount())) {
            bound = Math.max(bound, part.takenCount() + search.best().cardinality());
        }
        return search.best();
    }

    private BitSet rounded(Reduction part, Function<LinearProgram, BitSet> rounding) {
        Optional<LinearProgram> relaxation = relax(part);
        missedProgram |= relaxation.isEmpty();
        return relaxation.map(rounding).orElseGet(() -> greedy(part));
    }

    private Optional<LinearProgram> relax(Reduction part) {
        Optional<LinearProgram> relaxation = part.isSolved() ? Optional.empty() : LinearProgram.of(part.rest(), budget);
        if (relaxation.isPresent() && isWhole(part)) {
            Prices prices = relaxation.get().prices();
            bound = Math.max(bound, part.takenCount() + prices.columnsNeeded());
            lpBound = OptionalDouble.of(part.takenCount() + prices.bound());
        }
        return relaxation;
    }

    private void ascend() {
        if (rows.size() > rowsPriced && lpBound.isEmpty() && best.cardinality() > bound) {
            rowsPriced = rows.size();
            int known = Math.min(
                    best.cardinality() - model.takenCount(), greedy(model).cardinality());
            int iterations =
                    (int) Math.min(ASCENT, MOST_STEPS / 4 / model.rest().entries());
            Prices prices = Prices.ascend(model.rest(), known, iterations, budget);
            bound = Math.max(bound, model.takenCount() + prices.columnsNeeded());
        }
    }
}
