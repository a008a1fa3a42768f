package faultline.solver.compaction.search;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.circuit.StuckAt;
import faultline.solver.primitives.IntList;
import faultline.solver.sat.Outcome;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.Simulator;
import faultline.solver.structural.CubeSearch;
import faultline.solver.structural.Gates;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/** One thread's tools for trying vectors against goals. */
final class Workbench {
    final Circuit circuit;
    final CubeSearch search;

    private final Detector detector;
    /** Holds the vectors that searches should stay near, while the detector tries others. */
    private final Simulator guide;

    private final long[] differences;
    private final IntList differingBits = new IntList();
    private long otherSteps;

    Workbench(Gates gates) {
        circuit = gates.circuit();
        search = new CubeSearch(gates);
        detector = new Detector(circuit);
        guide = new Simulator(circuit);
        differences = new long[circuit.outputCount()];
    }

    /** The work done here so far. A step of the search costs about as much as two gate evaluations. */
    long steps() {
        return detector.evaluations() + guide.evaluations() + 2 * search.steps() + otherSteps;
    }

    void addSteps(long steps) {
        otherSteps += steps;
    }

    void load(Block block) {
        detector.load(block);
    }

    void load(Cube vector) {
        load(Block.of(List.of(vector)));
    }

    long allowedLanes() {
        return detector.simulator().allowedLanes();
    }

    void loadGuides(List<Cube> vectors) {
        guide.load(Block.of(vectors));
    }

    /** Each node's value under one of the guides. */
    IntUnaryOperator guide(int lane) {
        return node -> (int) (guide.value(node) >>> lane & 1);
    }

    /** Empties the search's cube, and makes it choose at random but stay near a guide. */
    void startNear(int lane, SplittableRandom random) {
        search.clear();
        search.vary(random.nextLong());
        search.prefer(guide(lane));
    }

    /**
     * Tries to add a test to the search's cube. For two faults it takes a test of either, which tells them apart only with
     * luck; a multiple fault is left to Sat4j.
     */
    boolean addTest(Goal goal, int conflictLimit, SplittableRandom random) {
        Fault fault = goal.other().size() > 0 && random.nextBoolean() ? goal.other() : goal.fault();
        if (!fault.isSingle() || search.search(fault.member(0), conflictLimit) != Outcome.SATISFIABLE) {
            return false;
        }
        search.commit();
        return true;
    }

    /** Those of the loaded lanes that meet a tracked goal. */
    long meeting(Cover cover, int goal, long lanes) {
        int single = cover.single(goal);
        return single >= 0 ? detector.detecting(single, lanes) : separating(cover.goal(goal), lanes);
    }

    /** Those of the goals that the vector in lane 0 does not meet. */
    int[] unmet(Cover cover, int[] goals) {
        IntList unmet = new IntList();
        for (int goal : goals) {
            if (meeting(cover, goal, 1) == 0) {
                unmet.add(goal);
            }
        }
        return unmet.toArray();
    }

    /** Adds each goal's weight, times a factor, to the score of each of the lanes that meets it. */
    void score(Cover cover, int[] goals, long lanes, long factor, long[] scores) {
        for (int goal : goals) {
            long value = factor * cover.weight(goal);
            long met = meeting(cover, goal, lanes);
            // Only differences between lanes matter, so the smaller side is the one to count.
            boolean most = 2 * Long.bitCount(met) > Long.bitCount(lanes);
            for (long rest = most ? lanes & ~met : met; rest != 0; rest &= rest - 1) {
                scores[Long.numberOfTrailingZeros(rest)] += most ? -value : value;
            }
        }
    }

    private long separating(Goal goal, long lanes) {
        if (!goal.fault().isSingle() || !goal.other().isSingle()) {
            return detector.simulator().distinguishing(goal.fault(), goal.other()) & lanes;
        }
        int a = goal.fault().member(0);
        int b = goal.other().member(0);
        long detectsA = detector.detecting(a, lanes);
        long detectsB = detector.detecting(b, lanes);
        long both = detectsA & detectsB;
        // Two faults that flip the same root fail the same outputs.
        return (detectsA ^ detectsB) | (both == 0 || root(a) == root(b) ? 0 : failDifferently(root(a), root(b), both));
    }

    private int root(int stuckAt) {
        return detector.regions().root(circuit.firstAffected(StuckAt.line(stuckAt)));
    }

    private long failDifferently(int rootA, int rootB, long lanes) {
        Simulator.Flips toggle = (bit, flipped) -> {
            differences[bit] ^= flipped;
            differingBits.add(bit);
        };
        detector.simulator().failuresOfFlip(rootA, lanes, toggle);
        detector.simulator().failuresOfFlip(rootB, lanes, toggle);
        long different = 0;
        while (!differingBits.isEmpty()) {
            int bit = differingBits.removeLast();
            different |= differences[bit];
            differences[bit] = 0;
        }
        return different;
    }
}
