package faultline.solver.compaction.search;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.fault.Injection;
import faultline.solver.fault.StuckAt;
import faultline.solver.sat.Outcome;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.Regions;
import faultline.solver.simulation.Simulator;
import faultline.solver.structural.CubeSearch;
import faultline.solver.structural.Gates;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/** One thread's tools for trying vectors against targets. */
final class Workbench {

    final Circuit circuit;
    final CubeSearch search;

    private final Detector detector;
    /** Holds the vectors that searches should stay near, while the detector tries others. */
    private final Simulator guide;

    private final long[] differences;
    private final IntStack differingBits = new IntStack();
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
    boolean addTest(Target target, int conflictLimit, SplittableRandom random) {
        boolean swapped = target.other().size() > 0 && random.nextBoolean();
        Fault first = swapped ? target.other() : target.fault();
        Fault second = swapped ? target.fault() : target.other();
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
            for (int i = 0; i < stoppers.length && tries < SearchTuning.MOST_STOPPERS; i++) {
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
        IntStack values = new IntStack();
        int line = StuckAt.line(stuckAt);
        Arrays.stream(Injection.excitation(circuit, stuckAt)).forEach(value -> values.add(value ^ 1));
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

    private void addControllingSides(int pin, IntStack values) {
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

    /** Those of the loaded lanes that meet a tracked target. */
    long meeting(DetectionTable table, int target, long lanes) {
        int single = table.single(target);
        return single >= 0 ? detector.detecting(single, lanes) : separating(table.target(target), lanes);
    }

    /** Those of the targets that the vector in lane 0 does not meet. */
    int[] unmet(DetectionTable table, int[] targets) {
        IntStack unmet = new IntStack();
        for (int target : targets) {
            if (meeting(table, target, 1) == 0) {
                unmet.add(target);
            }
        }
        return unmet.toArray();
    }

    /** Adds each target's weight, times a factor, to the score of each of the lanes that meets it. */
    void score(DetectionTable table, int[] targets, long lanes, long factor, long[] scores) {
        for (int target : targets) {
            long value = factor * table.weight(target);
            long met = meeting(table, target, lanes);
            // Only differences between lanes matter, so the smaller side is the one to count.
            boolean most = 2 * Long.bitCount(met) > Long.bitCount(lanes);
            for (long rest = most ? lanes & ~met : met; rest != 0; rest &= rest - 1) {
                scores[Long.numberOfTrailingZeros(rest)] += most ? -value : value;
            }
        }
    }

    private long separating(Target target, long lanes) {
        if (!target.fault().isSingle() || !target.other().isSingle()) {
            return detector.simulator().distinguishing(target.fault(), target.other()) & lanes;
        }
        int a = target.fault().member(0);
        int b = target.other().member(0);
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
            int bit = differingBits.pop();
            different |= differences[bit];
            differences[bit] = 0;
        }
        return different;
    }
}
