package faultline.solver.generation;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Outcome;
import faultline.solver.sat.RisingEffort;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.structural.CubeSearch;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import faultline.solver.work.Work;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Decides every fault of a list, and collects vectors that detect the testable ones.
 *
 * <p>Each round builds several vectors side by side. A vector starts from the first open fault of its share, takes in
 * more of them while they fit, and is filled at random. Simulating the round then confirms those tests and closes every
 * other fault that they detect. Shares do not depend on the threads, so neither does the result.
 *
 * <p>A fault that resists is set aside for a pass with more {@link RisingEffort}, and is still simulated meanwhile. A
 * share that has spent its patience without finding a test gives a random vector, since logic that is hard to search
 * is mostly easy to test at random.
 */
public final class TestSetGenerator {
    /** The work that a share may spend before it has a test. It doubles whenever a round detects nothing. */
    private static final long FIRST_PATIENCE = 300;

    private final FaultSimulation simulation;
    private final List<Fault> faults;
    private final Gates gates;
    private final Workers<TestGenerator> generators;
    private final long seed;
    private final Budget budget;
    private long tasksRun;

    /** Hears, before each round, that the quick pass is over and some faults still resist. */
    @FunctionalInterface
    public interface Stragglers {
        Stragglers IGNORED = (vectors, undecided) -> {};

        /** The vectors detect every fault that is known to have a test. */
        void remain(List<Cube> vectors, int undecided);
    }

    /** What one share of a round gave: a vector, the faults that it must detect, and those that got no test. */
    private record Share(Cube vector, IntStack targets, List<Miss> misses, Lessons lessons) {}

    private record Miss(int fault, FaultStatus status, long work) {}

    public TestSetGenerator(FaultSimulation simulation, long seed, Budget budget) {
        this.simulation = simulation;
        this.faults = simulation.faults();
        this.seed = seed;
        this.budget = budget;
        Gates shared = new Gates(simulation.circuit());
        gates = shared;
        generators = new Workers<>(budget.threads(), () -> new TestGenerator(shared));
    }

    public Gates gates() {
        return gates;
    }

    /** Decides the faults as quickly as possible. */
    public static TestSet decideAll(Circuit circuit, List<Fault> faults, long seed, Budget budget) {
        FaultSimulation simulation = new FaultSimulation(circuit, faults, budget.threads());
        TestSetGenerator generator = new TestSetGenerator(simulation, seed, budget);
        return generator.generate(generator.hardestFirst(simulation.everyFault()), Packing.LOOSE);
    }

    /** The faults by falling estimated difficulty. Tests for hard faults detect most easy ones by luck. */
    public int[] hardestFirst(int[] chosen) {
        int[] shuffled = chosen.clone();
        Seeds.shuffle(shuffled, Seeds.stream(seed, -1));
        long[] keys = new long[shuffled.length];
        for (int i = 0; i < keys.length; i++) {
            Fault fault = faults.get(shuffled[i]);
            keys[i] = -(fault.isSingle() ? gates.difficulty(fault.member(0)) : Integer.MAX_VALUE) << 32 | i;
        }
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> shuffled[(int) key]).toArray();
    }

    /** Takes the chosen faults in the given order. Any other fault, and any that the budget cuts off, stays undecided. */
    public TestSet generate(int[] order, Packing packing) {
        return generate(order, packing, Stragglers.IGNORED);
    }

    public TestSet generate(int[] order, Packing packing, Stragglers stragglers) {
        Generation generation = new Generation(order, packing);
        while (generation.open.length > 0 && !budget.isExhausted()) {
            budget.reportCount(
                    "Generating tests", order.length - generation.open.length, order.length, "faults decided");
            generation.round(stragglers);
        }
        return new TestSet(generation.vectors, Arrays.asList(generation.statuses));
    }

    private final class Generation {
        final FaultStatus[] statuses = new FaultStatus[faults.size()];
        final List<Cube> vectors = new ArrayList<>();
        int[] open;

        private final Packing packing;
        private final RisingEffort effort = new RisingEffort(gates.circuit());
        private final Lessons lessons = new Lessons();
        private final BitSet setAside = new BitSet();
        private long patience = FIRST_PATIENCE;

        Generation(int[] order, Packing packing) {
            this.packing = packing;
            open = order;
            Arrays.fill(statuses, FaultStatus.UNDECIDED);
        }

        void round(Stragglers stragglers) {
            if (undecided(setAside).length == 0) {
                effort.raise();
                setAside.clear();
            }
            if (!effort.isFirstRound()) {
                stragglers.remain(vectors, open.length);
            }
            int[] queue = undecided(setAside);
            long firstTask = tasksRun;
            tasksRun += packing.vectorsPerRound();
            List<Share> shares = generators.map(
                    Math.min(packing.vectorsPerRound(), queue.length),
                    budget,
                    (generator, share, own) ->
                            build(generator, queue, share, Seeds.stream(seed, firstTask + share), own));
            List<Miss> misses =
                    shares.stream().flatMap(share -> share.misses.stream()).toList();
            misses.forEach(miss -> statuses[miss.fault] = miss.status);
            shares.forEach(share -> lessons.add(share.lessons));
            int vectorsBefore = vectors.size();
            open = undecided(new BitSet());
            simulate(shares);
            open = undecided(new BitSet());
            patience = vectors.size() > vectorsBefore ? patience : Math.min(Integer.MAX_VALUE, 2 * patience);
            for (Miss miss : misses) {
                if (statuses[miss.fault] == FaultStatus.UNDECIDED) {
                    setAside.set(miss.fault);
                    effort.gaveUp(List.of(faults.get(miss.fault)), miss.work, budget);
                }
            }
        }

        private Share build(TestGenerator generator, int[] queue, int share, SplittableRandom random, Budget own) {
            Lessons learned = generator.begin(lessons);
            CubeSearch search = generator.search();
            search.vary(random.nextLong());
            IntStack targets = new IntStack();
            List<Miss> misses = new ArrayList<>();
            int stride = packing.vectorsPerRound();
            int next = share;
            for (;
                    next < queue.length && targets.isEmpty() && own.work() < patience && !own.isExhausted();
                    next += stride) {
                long before = own.work();
                Verdict verdict = generator.attemptUnconfirmed(faults.get(queue[next]), effort, own);
                if (verdict instanceof Verdict.Detected) {
                    targets.add(queue[next]);
                } else {
                    misses.add(new Miss(queue[next], FaultStatus.of(verdict), own.work() - before));
                }
            }
            if (targets.isEmpty() && next < queue.length) {
                // The faults at the front may all be of one hard kind.
                next += stride * random.nextInt((queue.length - 1 - next) / stride + 1);
            }
            pack(search, queue, next, targets, own);
            return new Share(search.cube().filled(random), targets, misses, learned);
        }

        /** Adds the tests of more faults to the search's cube, as far as they fit without much trouble. */
        private void pack(CubeSearch search, int[] queue, int first, IntStack targets, Budget own) {
            long before = search.steps();
            long wasted = 0;
            int failures = 0;
            for (int i = first;
                    i < queue.length && failures < packing.failuresPerVector() && wasted < packing.stepsOnFailures();
                    i += packing.vectorsPerRound()) {
                Fault fault = faults.get(queue[i]);
                long start = search.steps();
                if (own.isInterrupted() || Work.ofSteps(start - before) > own.workLeft()) {
                    break;
                } else if (fault.isSingle()
                        && !(packing.guesses() && search.seemsToBar(fault.member(0)))
                        && search.search(fault.member(0), packing.conflictsPerFault()) == Outcome.SATISFIABLE) {
                    search.commit();
                    targets.add(queue[i]);
                } else {
                    failures++;
                    wasted += search.steps() - start;
                }
            }
            own.spend(own.isExhausted() ? 0 : Work.ofSteps(search.steps() - before));
        }

        /** Keeps the round's vectors that are the first to detect a fault. */
        private void simulate(List<Share> shares) {
            budget.spend(Work.ofSteps((long) gates.circuit().nodeCount() + open.length));
            long[] detecting = simulation.detecting(
                    Block.of(shares.stream().map(Share::vector).toList()), open);
            long kept = 0;
            for (int i = 0; i < open.length; i++) {
                if (detecting[i] != 0) {
                    statuses[open[i]] = FaultStatus.DETECTED;
                    kept |= (detecting[i] & kept) == 0 ? Long.lowestOneBit(detecting[i]) : 0;
                }
            }
            for (int lane = 0; lane < shares.size(); lane++) {
                if ((kept >>> lane & 1) != 0) {
                    vectors.add(shares.get(lane).vector);
                }
                for (int target : shares.get(lane).targets.toArray()) {
                    if (statuses[target] != FaultStatus.DETECTED) {
                        throw new IllegalStateException("simulation refutes the test found for " + faults.get(target));
                    }
                }
            }
        }

        private int[] undecided(BitSet except) {
            IntStack remaining = new IntStack();
            for (int fault : open) {
                if (statuses[fault] == FaultStatus.UNDECIDED && !except.get(fault)) {
                    remaining.add(fault);
                }
            }
            return remaining.toArray();
        }
    }
}
