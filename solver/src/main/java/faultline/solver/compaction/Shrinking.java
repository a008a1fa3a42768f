package faultline.solver.compaction;

import faultline.solver.circuit.Cube;
import faultline.solver.compaction.bounds.BoundProver;
import faultline.solver.compaction.bounds.BoundSearch;
import faultline.solver.compaction.bounds.LowerBound;
import faultline.solver.compaction.bounds.SliceBound;
import faultline.solver.compaction.covering.PrimalDual;
import faultline.solver.compaction.search.Requirements;
import faultline.solver.compaction.search.ShrinkingSearch;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.Packing;
import faultline.solver.generation.TestSet;
import faultline.solver.work.Budget;
import faultline.solver.work.Progress;
import faultline.solver.work.Workers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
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
    private static final long LONGEST_PROOF = 150_000;
    private static final int PROOFS_WITHOUT_PROGRESS = 2;

    /** Past this size, simulating the whole circuit would take most of a proof's work. */
    private static final int MOST_NODES_UNFOCUSED = 60_000;

    private static final int NODES_IN_FOCUS = 20_000;

    private final AtpgState state;
    private final Completion completion;

    private List<Cube> once;

    /** Made for the first proof, since that takes long in a large circuit and the time may be up by now. */
    private @Nullable BoundProver bounds;
    /** The search for a set that also has the repeats and distinctions that the job asks for. */
    private @Nullable ShrinkingSearch full;

    private int onceWhenCompleted = Integer.MAX_VALUE;
    private int sizeAtLastProof;
    private int fruitlessProofs;

    /** The completion must be complete, and {@code once} must detect each fault that is owed a detection. */
    Shrinking(AtpgState state, Completion completion, List<Cube> once) {
        this.state = state;
        this.completion = completion;
        this.once = once;
    }

    private static Optional<BoundProver> focus(AtpgState state) {
        if (state.circuit.nodeCount() <= MOST_NODES_UNFOCUSED) {
            return Optional.empty();
        }
        List<Fault> hardestFirst = Arrays.stream(state.generator.hardestFirst(state.owing()))
                .mapToObj(state.faults::get)
                .toList();
        return SliceBound.on(state.circuit, hardestFirst, NODES_IN_FOCUS, state.recipe.seed());
    }

    /** A vector detects at most one fault of the certificate, so their detections add up. */
    LowerBound bound() {
        List<Fault> certificate = bounds == null ? List.of() : bounds.bound().certificate();
        Set<Fault> members = new HashSet<>(certificate);
        int vectors = IntStream.range(0, state.faults.size())
                .filter(fault -> members.remove(state.faults.get(fault)))
                .map(fault -> state.provided[fault] + state.owed[fault])
                .sum();
        return new LowerBound(vectors, certificate);
    }

    /** Builds the vectors anew with many more tests in each, now that no time goes into faults that have none. */
    void repack(Budget budget) {
        int[] owing = state.owing();
        TestSet packed = state.generator.generate(state.generator.hardestFirst(owing), Packing.TIGHT);
        boolean smaller = packed.count(FaultStatus.DETECTED) == owing.length
                && packed.vectors().size() < once.size();
        once = Pruning.irredundant(state.simulation, owing, smaller ? packed.vectors() : once, budget);
        if (!completion.isNeeded()) {
            completion.offer(once);
        }
    }

    void primalDual(Budget budget) {
        Set<Cube> given = new HashSet<>(state.givenVectors);
        List<Cube> chosen = PrimalDual.shrink(
                state.circuit, state.faults, state.owed, completion.smallest(), state.recipe.seed(), budget);
        if (!state.needsRepeats() || chosen.stream().noneMatch(given::contains)) {
            completion.offer(chosen);
        }
        once = completion.isNeeded() ? once : completion.smallest();
        budget.spend(budget.isExhausted() ? 0 : prove(once, LONGEST_PROOF, budget));
    }

    /** Until the budget is exhausted, or the set meets its bound or has no more than {@code enough} vectors. */
    void search(int enough, Budget budget) {
        int[] single = Arrays.stream(state.owed).map(Integer::signum).toArray();
        ShrinkingSearch detecting =
                newSearch(Requirements.detections(state.simulation, single, MARGIN), once, List.of(), budget);
        Workers<Budget> sideBySide = new Workers<>(Math.min(2, budget.threads()), () -> budget);
        long first = FIRST_SLICE + state.faults.size();
        budget.spend(budget.isExhausted() ? 0 : prove(once, first / 2, budget));
        for (long slice = first; !isDone(enough, budget); slice = Math.min(LONGEST_SLICE, 2 * slice)) {
            long work = slice;
            List<Cube> guide = once;
            LowerBound known = bound();
            // The proof has one thread, so it runs beside the searches. They learn its result only after the slice.
            List<Long> proofWork = sideBySide.map(2, (shared, task) -> {
                if (task == 0) {
                    searchSlice(detecting, known, enough, work, shared);
                    return 0L;
                }
                return prove(guide, work / 2, shared.withProgress(Progress.NONE));
            });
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

    /** Works on the bound, unless that has led nowhere lately and there is no better set to guide it. Returns the work. */
    private long prove(List<Cube> guide, long work, Budget budget) {
        fruitlessProofs = guide.size() == sizeAtLastProof ? fruitlessProofs : 0;
        if (fruitlessProofs >= PROOFS_WITHOUT_PROGRESS) {
            return 0;
        }
        if (bounds == null) {
            bounds = focus(state)
                    .orElseGet(() -> new BoundSearch(state.generator.gates(), state.faults, state.recipe.seed()));
        }
        int before = bounds.bound().vectors();
        Budget step = budget.withOwnCount().withWorkLimit(Math.min(work, LONGEST_PROOF));
        int after = bounds.improve(state.afterGiven(guide), step).vectors();
        fruitlessProofs = after > before || work < LONGEST_PROOF ? 0 : fruitlessProofs + 1;
        sizeAtLastProof = guide.size();
        return step.work();
    }
}
