package faultline.solver.compaction;

import faultline.solver.circuit.Cube;
import faultline.solver.compaction.bounds.LowerBound;
import faultline.solver.compaction.covering.PrimalDual;
import faultline.solver.compaction.search.Requirements;
import faultline.solver.compaction.search.ShrinkingSearch;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.Packing;
import faultline.solver.generation.TestSet;
import faultline.solver.grading.Detections;
import faultline.solver.work.Budget;
import faultline.solver.work.Progress;
import faultline.solver.work.Workers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a complete set small, and proves how small it could be. The searches and the proof go on in slices of work
 * that double. No slice depends on the limits, so a run with a larger limit only goes further along the same way.
 */
final class Shrinking {
    /** A fault with this many detections to spare is not tracked. */
    private static final int MARGIN = 3;
    /** The most bits in a search's table of vectors by goals: 512 MB. Past it, the set stays as it was packed. */
    private static final long LARGEST_TABLE = 1L << 32;

    private static final long FIRST_SLICE = 4_000;
    private static final long LONGEST_SLICE = 1_000_000;

    /** The exact search gets this share of a slice. It ends a small case at once, and seldom a large one. */
    private static final int SLICES_PER_EXACT = 8;

    private final AtpgState state;
    private final Completion completion;

    private List<Cube> once;

    private final Proving proving;
    /** The search for a set that also has the repeats and distinctions that the job asks for. */
    private @Nullable ShrinkingSearch full;

    private int onceWhenCompleted = Integer.MAX_VALUE;

    /** The completion must be complete, and {@code once} must detect each fault that is owed a detection. */
    Shrinking(AtpgState state, Completion completion, List<Cube> once) {
        this.state = state;
        this.completion = completion;
        this.once = once;
        proving = new Proving(state);
    }

    LowerBound bound() {
        return proving.bound();
    }

    /** Builds the vectors anew with many more tests in each, now that no time goes into faults that have none. */
    void repack(List<Cube> start, Budget budget) {
        int[] owing = state.owing();
        Detections byStart = new Detections(state.simulation, start, 1, budget);
        int[] missed =
                Arrays.stream(owing).filter(fault -> byStart.first(fault) < 0).toArray();
        TestSet packed = state.generator.generate(state.generator.hardestFirst(missed), Packing.TIGHT);
        List<Cube> anew =
                Stream.concat(start.stream(), packed.vectors().stream()).toList();
        boolean smaller = packed.count(FaultStatus.DETECTED) == missed.length && anew.size() < once.size();
        once = Pruning.irredundant(state.simulation, owing, smaller ? anew : once, budget);
        if (!completion.isNeeded()) {
            completion.offer(once);
        }
    }

    List<PrimalDual.Round> primalDual(Budget budget) {
        Set<Cube> given = new HashSet<>(state.givenVectors);
        PrimalDual.Result result = PrimalDual.shrink(
                state.circuit, state.faults, state.owed, completion.smallest(), state.recipe.seed(), budget);
        if (!state.needsRepeats() || result.vectors().stream().noneMatch(given::contains)) {
            completion.offer(result.vectors());
        }
        once = completion.isNeeded() ? once : completion.smallest();
        budget.spend(budget.isExhausted() ? 0 : proving.proveClique(once, Proving.LONGEST_PROOF, budget));
        return result.rounds();
    }

    /** Until the budget is exhausted, or the set meets its bound or has no more than {@code enough} vectors. */
    void search(int enough, Budget budget) {
        int[] single = Arrays.stream(state.owed).map(Integer::signum).toArray();
        ShrinkingSearch detecting =
                newSearch(Requirements.detections(state.simulation, single, MARGIN), once, List.of(), budget);
        Workers<Budget> sideBySide = new Workers<>(Math.min(2, budget.threads()), () -> budget);
        long first = FIRST_SLICE + state.faults.size();
        budget.spend(budget.isExhausted() ? 0 : proving.proveClique(once, first / 2, budget));
        for (long slice = first; !isDone(enough, budget); slice = Math.min(LONGEST_SLICE, 2 * slice)) {
            long work = slice;
            boolean plain = !completion.isNeeded() && state.given.isEmpty();
            List<Cube> guide = once;
            LowerBound known = bound();
            // The proof has one thread, so it runs beside the searches. They learn its result only after the slice.
            List<Long> proofWork = sideBySide.map(2, (shared, task) -> {
                if (task == 0) {
                    searchSlice(detecting, known, enough, work, shared);
                    return 0L;
                }
                Budget quiet = shared.withProgress(Progress.NONE);
                long taken = proving.proveClique(guide, work / 2, quiet) + proving.proveClashes(guide, work, quiet);
                return taken + (plain ? proving.proveExactly(guide.size(), work / SLICES_PER_EXACT, quiet) : 0);
            });
            proving.smallest().ifPresent(completion::offer);
            budget.spend(budget.isInterrupted() ? 0 : proofWork.get(1));
        }
    }

    /** For a search whose work ran out before it came to the repeats and distinctions, as it does in a large circuit. */
    void completeLatest(Budget budget) {
        if (completion.isNeeded() && once.size() < onceWhenCompleted && !budget.isExhausted()) {
            completion.offerCompletionOf(once, budget);
        }
    }

    private void searchSlice(ShrinkingSearch detecting, LowerBound known, int enough, long work, Budget budget) {
        // Distinctions reshape a set so much that a smaller start is of little use to them.
        if (full == null || state.needsRepeats()) {
            int floor = completion.isNeeded() ? known.certificate().size() : Math.max(enough, known.vectors());
            detecting.run(Math.max(0, floor - state.given.size()), budget.withWorkLimit(work));
            once = detecting.best();
        }
        if (!completion.isNeeded()) {
            completion.offer(once);
            return;
        }
        if (once.size() < onceWhenCompleted && !budget.isExhausted()) {
            onceWhenCompleted = once.size();
            if (completion.offerCompletionOf(once, budget) || full == null) {
                full = newSearch(allRequirements(), completion.smallest(), state.givenVectors, budget);
            }
        }
        if (full != null) {
            full.run(Math.max(0, known.vectors() - state.given.size()), budget.withWorkLimit(work));
            completion.offer(full.best());
        }
    }

    private boolean isDone(int enough, Budget budget) {
        int size = completion.smallest().size();
        return budget.isExhausted()
                || size == 0
                || state.given.size() + size <= Math.max(enough, bound().vectors())
                || !canSearch(state, size);
    }

    /** Whether a search has room for this many new vectors. */
    static boolean canSearch(AtpgState state, int vectors) {
        return (long) vectors * state.faults.size() <= LARGEST_TABLE;
    }

    private Requirements allRequirements() {
        Requirements detections = Requirements.detections(state.simulation, state.owed, MARGIN);
        return state.recipe.diagnostic()
                ? detections.and(Requirements.distinctions(state.circuit, completion.toTellApart(), state.givenVectors))
                : detections;
    }

    private ShrinkingSearch newSearch(
            Requirements requirements, List<Cube> start, List<Cube> unavailable, Budget budget) {
        return new ShrinkingSearch(
                state.generator.gates(), requirements, start, unavailable, state.recipe.seed(), budget.threads());
    }
}
