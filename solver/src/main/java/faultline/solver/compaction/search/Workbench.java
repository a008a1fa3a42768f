package faultline.solver.compaction.search;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.circuit.Logic;
import faultline.solver.circuit.StuckAt;
import faultline.solver.primitives.IntList;
import faultline.solver.sat.Outcome;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.Regions;
import faultline.solver.simulation.Simulator;
import faultline.solver.structural.CubeSearch;
import faultline.solver.structural.Gates;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/** One thread's tools for trying vectors against goals. */
final class Workbench {
    private static final int MOST_STOPPERS = 4;

    final Circuit circuit;
    final CubeSearch search;

    private final Detector detector;
    /** Holds the vectors that searches should stay near, while the detector tries others. */
    private final Simulator guide;

    private final long[] differences;
    private final IntList differingBits = new IntList();
    private IntUnaryOperator near = guide(0);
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
        near = guide(lane);
        search.prefer(near);
    }

    /**
     * Tries to add a test to the search's cube. For two faults it looks for a test of one that stops the other at its
     * source, and failing that for any test of one, which tells them apart only with luck. A multiple fault is left to
     * Sat4j.
     */
    boolean addTest(Goal goal, int conflictLimit, SplittableRandom random) {
        boolean swapped = goal.other().size() > 0 && random.nextBoolean();
        Fault first = swapped ? goal.other() : goal.fault();
        Fault second = swapped ? goal.fault() : goal.other();
        return addTestHiding(first, second, conflictLimit, random)
                || addTestHiding(second, first, conflictLimit, random)
                || (first.isSingle() && commit(search.search(first.member(0), conflictLimit)));
    }

    private boolean addTestHiding(Fault shown, Fault hidden, int conflictLimit, SplittableRandom random) {
        if (!shown.isSingle() || !hidden.isSingle()) {
            return false;
        }
        int[] stoppers = Move.sample(stoppers(hidden.member(0)), Integer.MAX_VALUE, random);
        int tries = 0;
        // Values that the guide has already come first, since they disturb it least.
        for (int disagreeing = 0; disagreeing <= 1; disagreeing++) {
            for (int i = 0; i < stoppers.length && tries < MOST_STOPPERS; i++) {
                if ((near.applyAsInt(stoppers[i] >> 1) ^ (stoppers[i] & 1)) == disagreeing) {
                    tries++;
                    if (commit(search.search(shown.member(0), new int[] {stoppers[i]}, conflictLimit))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Good values, each {@code 2 * node + value}, any of which keeps a fault inside its fanout-free region. */
    private int[] stoppers(int stuckAt) {
        IntList values = new IntList();
        int line = StuckAt.line(stuckAt);
        values.add(2 * circuit.driver(line) + (stuckAt & 1));
        if (!circuit.isStem(line)) {
            addControllingSides(circuit.pinOf(line), values);
        }
        Regions regions = detector.regions();
        for (int node = circuit.firstAffected(line);
                regions.root(node) != node;
                node = circuit.pinGate(regions.exitPin(node))) {
            addControllingSides(regions.exitPin(node), values);
        }
        return values.toArray();
    }

    private void addControllingSides(int pin, IntList values) {
        int gate = circuit.pinGate(pin);
        Logic logic = circuit.logic(gate);
        for (int side = circuit.pinStart(gate); side < circuit.pinEnd(gate) && !logic.isParity(); side++) {
            if (side != pin) {
                values.add(2 * circuit.pinSource(side) + logic.controllingValue());
            }
        }
    }

    private boolean commit(Outcome outcome) {
        if (outcome == Outcome.SATISFIABLE) {
            search.commit();
        }
        return outcome == Outcome.SATISFIABLE;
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
