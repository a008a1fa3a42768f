package faultline.solver.generation;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.primitives.IntList;
import faultline.solver.sat.Outcome;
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
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Decides every fault of a list, and collects vectors that detect the testable ones.
 *
 * <p>Each round builds several vectors side by side. A vector starts from the first open fault of its share, takes in
 * more of them while they fit, and is filled at random. Simulating the round then confirms those tests and closes every
 * other fault that they detect. Shares do not depend on the threads, so neither does the result.
 */
public final class TestSetGenerator {
    private final FaultSimulation simulation;
    private final List<Fault> faults;
    private final Gates gates;
    private final Workers<TestGenerator> generators;
    private final long seed;
    private final Budget budget;
    private long tasksRun;

    /** What one share of a round gave: a vector if any fault had a test, and the faults that it must detect. */
    private record Share(@Nullable Cube vector, IntList targets, long steps) {}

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
        FaultStatus[] statuses = new FaultStatus[faults.size()];
        Arrays.fill(statuses, FaultStatus.UNDECIDED);
        List<Cube> vectors = new ArrayList<>();
        int[] open = order;
        while (open.length > 0 && !budget.isExhausted()) {
            budget.report("Generating tests", 1 - (double) open.length / order.length);
            int[] remaining = open;
            long firstTask = tasksRun;
            tasksRun += packing.vectorsPerRound();
            List<Share> shares = generators.map(
                    Math.min(packing.vectorsPerRound(), open.length),
                    budget,
                    (generator, share, own) -> build(
                            generator,
                            remaining,
                            share,
                            packing,
                            Seeds.stream(seed, firstTask + share),
                            statuses,
                            own));
            open = simulate(shares, stillOpen(open, statuses), statuses, vectors);
        }
        return new TestSet(vectors, Arrays.asList(statuses));
    }

    private Share build(
            TestGenerator generator,
            int[] open,
            int share,
            Packing packing,
            SplittableRandom random,
            FaultStatus[] statuses,
            Budget own) {
        CubeSearch search = generator.search();
        search.clear();
        search.vary(random.nextLong());
        long stepsBefore = search.steps();
        IntList targets = new IntList();
        int failures = 0;
        for (int i = share; i < open.length && failures < packing.failuresPerVector(); i += packing.vectorsPerRound()) {
            Fault fault = faults.get(open[i]);
            if (own.isExhausted()) {
                break;
            } else if (targets.isEmpty()) {
                Verdict verdict = generator.decideUnconfirmed(fault, own);
                if (verdict instanceof Verdict.Detected) {
                    targets.add(open[i]);
                } else {
                    statuses[open[i]] = FaultStatus.of(verdict);
                }
            } else if (fault.isSingle()
                    && search.search(fault.member(0), packing.conflictsPerFault()) == Outcome.SATISFIABLE) {
                search.commit();
                targets.add(open[i]);
            } else {
                failures++;
            }
        }
        return new Share(
                targets.isEmpty() ? null : search.cube().filled(random), targets, search.steps() - stepsBefore);
    }

    /** Keeps the round's vectors that are the first to detect a fault. Returns the faults that are still open. */
    private int[] simulate(List<Share> shares, int[] open, FaultStatus[] statuses, List<Cube> vectors) {
        List<Cube> built =
                shares.stream().map(Share::vector).filter(Objects::nonNull).toList();
        budget.spend(Work.ofSteps(
                shares.stream().mapToLong(Share::steps).sum() + gates.circuit().nodeCount() + open.length));
        if (built.isEmpty()) {
            return open;
        }
        long[] detecting = simulation.detecting(Block.of(built), open);
        long kept = 0;
        for (int i = 0; i < open.length; i++) {
            if (detecting[i] != 0) {
                statuses[open[i]] = FaultStatus.DETECTED;
                kept |= (detecting[i] & kept) == 0 ? Long.lowestOneBit(detecting[i]) : 0;
            }
        }
        for (int lane = 0; lane < built.size(); lane++) {
            if ((kept >>> lane & 1) != 0) {
                vectors.add(built.get(lane));
            }
        }
        for (Share share : shares) {
            for (int target : share.targets().toArray()) {
                if (statuses[target] != FaultStatus.DETECTED) {
                    throw new IllegalStateException("simulation refutes the test found for " + faults.get(target));
                }
            }
        }
        return stillOpen(open, statuses);
    }

    private static int[] stillOpen(int[] open, FaultStatus[] statuses) {
        IntList remaining = new IntList();
        for (int fault : open) {
            if (statuses[fault] == FaultStatus.UNDECIDED) {
                remaining.add(fault);
            }
        }
        return remaining.toArray();
    }
}
