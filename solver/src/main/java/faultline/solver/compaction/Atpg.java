package faultline.solver.compaction;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.bounds.LowerBound;
import faultline.solver.compaction.covering.Method;
import faultline.solver.compaction.covering.Minimizer;
import faultline.solver.compaction.covering.PrimalDual;
import faultline.solver.compaction.maximal.MaximalPattern;
import faultline.solver.compaction.search.CoverageSearch;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.grading.Detections;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generates a complete, compact test set. Whenever the budget ends, the result is the best valid set so far. */
public final class Atpg {
    private static final long WORK_PER_FAULT = 32;
    private static final long PLATEAU_WORK = 100_000;
    private static final int FAULTS_PER_EXTRA_UNIT = 700;
    private static final long LEAST_NORMAL_WORK = 15_000;
    private static final long MOST_NORMAL_WORK = 1_600_000;

    /** A small set has few vectors to lose, however large its circuit. */
    private static final long MOST_WORK_PER_VECTOR = 24_000;

    /** A {@link Start} is made on smaller circuits, where work goes further. It gets this much more, and the whole this much less. */
    private static final int WORK_MOVED_TO_START = 5;

    private static final long MAXIMAL_PATTERN_WORK = 400_000;
    private static final int FAST_ORDER_SAMPLE = 2_000;
    private static final int ORDER_SAMPLE = 12_000;
    private static final double TIME_FOR_FILLING = 0.2;
    private static final Duration GRACE = Duration.ofMillis(400);

    private final AtpgState state;
    private final Recipe recipe;
    private final Completion completion;
    private final Budget budget;
    private final Budget searching;
    private final Budget tidying;
    private LowerBound bound = LowerBound.NONE;
    private OptionalInt mostDetectable = OptionalInt.empty();
    private List<PrimalDual.Round> rounds = List.of();
    private boolean tooLargeToSearch;
    private double shareOfNormalWork = 1;

    /** Knows a better way than packing to a small set, from which the search can go on. */
    @FunctionalInterface
    public interface Start {
        Start NONE = (testable, budget) -> List.of();

        /** Full vectors. Any that break a constraint are dropped, and the faults that the others miss are packed into more. */
        List<Cube> testsFor(List<Fault> testable, Budget budget);
    }

    private Atpg(Circuit circuit, List<Fault> faults, Recipe recipe, Budget budget) {
        this.recipe = recipe;
        this.budget = budget;
        searching = recipe.fill() == Recipe.Fill.RANDOM ? budget : budget.leaving(TIME_FOR_FILLING);
        tidying = budget.withGrace(GRACE);
        state = new AtpgState(circuit, faults, recipe, budget);
        completion = new Completion(state);
    }

    public static Generated generate(Circuit circuit, List<Fault> faults, Recipe recipe, Budget budget) {
        return generate(
                circuit, faults, recipe, TestSet.EMPTY, Start.NONE, TestSetGenerator.Stragglers.IGNORED, budget);
    }

    /**
     * The listener gets the tests so far, the given ones among them, while the last faults are being decided.
     * {@code known} is empty, or what other runs found: their proofs stand, and their vectors are kept at first.
     */
    public static Generated generate(
            Circuit circuit,
            List<Fault> faults,
            Recipe recipe,
            TestSet known,
            Start start,
            TestSetGenerator.Stragglers stragglers,
            Budget budget) {
        return new Atpg(circuit, faults, recipe, budget).run(known, start, stragglers);
    }

    /** A set that detects each fault once. */
    public static TestSet generate(Circuit circuit, List<Fault> faults, Effort effort, long seed, Budget budget) {
        return generate(circuit, faults, Recipe.of(effort, seed), budget).tests();
    }

    /** The same as a part of a {@link Start}. */
    public static List<Cube> part(Circuit circuit, List<Fault> faults, long seed, Budget budget) {
        Atpg part = new Atpg(circuit, faults, Recipe.of(Effort.NORMAL, seed), budget);
        part.shareOfNormalWork = WORK_MOVED_TO_START;
        return part.run(TestSet.EMPTY, Start.NONE, TestSetGenerator.Stragglers.IGNORED)
                .tests()
                .vectors();
    }

    private Generated run(TestSet known, Start start, TestSetGenerator.Stragglers stragglers) {
        List<Cube> decided = state.decide(known, stragglers);
        List<Cube> once = Pruning.reversePass(state.simulation, state.owing(), decided, tidying);
        completion.offerCompletionOf(once, budget);
        boolean complete =
                completion.isComplete() && !Arrays.asList(state.statuses).contains(FaultStatus.UNDECIDED);
        int room = recipe.maxPatterns().orElse(Integer.MAX_VALUE) - state.given.size();
        if (complete && room > 0 && recipe.effort() != Effort.FAST) {
            shrink(once, start);
        }
        List<Cube> first = recipe.diagnostic() ? firstPhase(completion.smallest()) : completion.smallest();
        Set<Cube> inFirst = new HashSet<>(first);
        List<Cube> vectors = Stream.concat(
                        ordered(first).stream(),
                        completion.smallest().stream().filter(vector -> !inFirst.contains(vector)))
                .toList();
        if (vectors.size() > room) {
            vectors = detectingMost(vectors.subList(0, Math.max(0, room)));
        }
        List<Cube> tests = Stream.concat(
                        state.given.stream(), Filling.of(state, vectors, completion.toTellApart(), tidying).stream())
                .toList();
        if (vectors.size() < completion.smallest().size()) {
            markUndetected(tests);
        }
        return new Generated(
                new TestSet(tests, Arrays.asList(state.statuses)),
                complete,
                bound,
                completion.classes(),
                state.given.size() + Math.min(first.size(), vectors.size()),
                mostDetectable,
                rounds,
                tooLargeToSearch);
    }

    private void shrink(List<Cube> once, Start start) {
        Shrinking shrinking = new Shrinking(state, completion, once);
        if (recipe.method() == Recipe.Method.PRIMAL_DUAL) {
            rounds = shrinking.primalDual(searching);
        } else {
            List<Cube> small = allowed(start.testsFor(owing(), searching));
            shareOfNormalWork /= small.isEmpty() || completion.isNeeded() ? 1 : WORK_MOVED_TO_START;
            shrinking.repack(small, searching);
            boolean openEnded =
                    recipe.effort() == Effort.MAX && recipe.maxPatterns().isEmpty();
            shrinking.search(
                    recipe.maxPatterns().orElse(0),
                    openEnded
                            ? searching
                            : searching.withWorkLimit(Math.min(
                                    normalWork(),
                                    MOST_WORK_PER_VECTOR * completion.smallest().size())));
            shrinking.completeLatest(searching);
            tooLargeToSearch = !Shrinking.canSearch(state, completion.smallest().size());
        }
        bound = shrinking.bound();
        if (!completion.isNeeded()) {
            completion.offer(Pruning.irredundant(state.simulation, state.owing(), completion.smallest(), tidying));
        }
    }

    private List<Cube> allowed(List<Cube> vectors) {
        if (vectors.isEmpty()) {
            return vectors;
        }
        Simulator simulator = new Simulator(state.circuit);
        List<Cube> kept = new ArrayList<>();
        for (Block block : Block.split(vectors)) {
            simulator.load(block);
            BitSet.valueOf(new long[] {simulator.allowedLanes()}).stream()
                    .forEach(lane -> kept.add(block.vector(lane)));
        }
        return kept;
    }

    /** It grows with the faults, rests at a few seconds, and grows again where each round of the search costs much more. */
    private long normalWork() {
        long faults = state.faults.size();
        long small = Math.min(PLATEAU_WORK, LEAST_NORMAL_WORK + WORK_PER_FAULT * faults);
        long large = faults * Math.min(WORK_PER_FAULT, 4 + faults / FAULTS_PER_EXTRA_UNIT);
        return Math.min(MOST_NORMAL_WORK, (long) (shareOfNormalWork * Math.max(small, large)));
    }

    /** The fewest vectors of a diagnostic set that give every detection. The others only serve a part that has failed. */
    private List<Cube> firstPhase(List<Cube> vectors) {
        if (state.needsRepeats() || recipe.effort() == Effort.FAST) {
            return state.needsRepeats()
                    ? vectors
                    : Pruning.irredundant(state.simulation, state.owing(), vectors, tidying);
        }
        return new Minimizer(state.circuit, owing())
                .minimize(vectors, Method.SEARCH, recipe.seed(), tidying.withWorkLimit(LEAST_NORMAL_WORK))
                .of(vectors);
    }

    private List<Fault> owing() {
        return Arrays.stream(state.owing()).mapToObj(state.faults::get).toList();
    }

    private List<Cube> ordered(List<Cube> vectors) {
        int sample = recipe.effort() == Effort.FAST ? FAST_ORDER_SAMPLE : ORDER_SAMPLE;
        return CoverageOrder.of(state.simulation, state.owing(), vectors, sample, tidying);
    }

    private List<Cube> detectingMost(List<Cube> start) {
        if (recipe.effort() == Effort.FAST || start.isEmpty() || !Shrinking.canSearch(state, start.size())) {
            return start;
        }
        boolean single = start.size() == 1 && state.given.isEmpty();
        Budget allowed = recipe.effort() == Effort.MAX && !single ? searching : searching.withWorkLimit(normalWork());
        List<Cube> found =
                ordered(CoverageSearch.improve(state.generator.gates(), owing(), start, recipe.seed(), allowed));
        if (!single) {
            return found;
        }
        List<Fault> mayBeDetected = IntStream.range(0, state.faults.size())
                .filter(fault -> state.statuses[fault].countsAsTestable())
                .mapToObj(state.faults::get)
                .toList();
        MaximalPattern maximal = MaximalPattern.find(
                state.circuit,
                mayBeDetected,
                found.get(0),
                recipe.effort() == Effort.MAX ? searching : searching.withWorkLimit(MAXIMAL_PATTERN_WORK));
        mostDetectable = OptionalInt.of(maximal.upperBound());
        return List.of(maximal.vector());
    }

    /** This count is the result, so it is finished whatever the time. */
    private void markUndetected(List<Cube> tests) {
        Detections detections =
                new Detections(state.simulation, tests, 1, Budget.unlimited().withThreads(budget.threads()));
        for (int fault : state.owing()) {
            state.statuses[fault] = detections.first(fault) < 0 ? FaultStatus.UNDETECTED : FaultStatus.DETECTED;
        }
    }
}
