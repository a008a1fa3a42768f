package faultline.solver.simulation;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.fault.Injection;
import faultline.solver.fault.StuckAt;
import faultline.solver.primitives.NodeQueue;
import java.util.Arrays;

/**
 * Finds the lanes of a block that detect a fault. For one thread.
 *
 * <p>A single fault is traced through its fanout-free region to the root. Whether flipping a root shows at an output is
 * simulated only when a fault asks, is remembered for the block, and stops as soon as the flip has narrowed to one node,
 * whose own answer then serves.
 */
public final class Detector {
    private final Circuit circuit;
    private final Simulator simulator;
    private final Regions regions;
    private final GateWords gates;
    private final long[] good;
    private final long[] faulty;
    private final NodeQueue pending;
    private final IntStack changed = new IntStack();
    private final IntStack path = new IntStack();

    private final int[] loadOfEntry;
    /** For a root, the lanes known to show its flip. For any other node, the lanes in which its flip reaches the root. */
    private final long[] passing;
    /** For a root, the lanes that have been simulated. */
    private final long[] known;

    private final IntStack waitingRoots = new IntStack();
    private long[] waitingLanes = new long[16];
    private int horizon = Integer.MAX_VALUE;
    private int load;
    private int narrowedTo;
    private long narrowedLanes;
    private long evaluations;

    public Detector(Circuit circuit) {
        this(circuit, new Regions(circuit));
    }

    Detector(Circuit circuit, Regions regions) {
        this.circuit = circuit;
        this.regions = regions;
        simulator = new Simulator(circuit);
        gates = simulator.gates();
        good = simulator.goodValues();
        faulty = simulator.scratchValues();
        pending = new NodeQueue(circuit.nodeCount());
        loadOfEntry = new int[circuit.nodeCount()];
        passing = new long[circuit.nodeCount()];
        known = new long[circuit.nodeCount()];
    }

    /**
     * One that follows a flip through this many gates only, and takes what is still alive there for detected. That is a
     * guess, which is nearly always right in arithmetic, where following a flip to its end costs most.
     */
    public static Detector guessing(Circuit circuit, int gates) {
        Detector detector = new Detector(circuit);
        detector.horizon = gates;
        return detector;
    }

    public void load(Block block) {
        simulator.load(block);
        load++;
    }

    /** Holds the same block. Load blocks through the detector only. */
    public Simulator simulator() {
        return simulator;
    }

    public Regions regions() {
        return regions;
    }

    /** A measure of work that is the same on any machine. */
    public long evaluations() {
        return evaluations + simulator.evaluations();
    }

    /** The allowed lanes whose vectors detect the fault. */
    public long detecting(Fault fault) {
        return fault.isSingle() ? detecting(fault.member(0), -1L) : simulator.distinguishing(fault, Fault.NONE);
    }

    /** Those of the given lanes that are allowed and detect a single fault. Fewer lanes cost less. */
    public long detecting(int stuckAt, long lanes) {
        long reaching = flippingRoot(stuckAt, lanes & simulator.allowedLanes());
        return reaching == 0 ? 0 : showing(regions.root(circuit.firstAffected(StuckAt.line(stuckAt))), reaching);
    }

    /** Those of the given lanes in which a single fault flips the root of its region. */
    public long flippingRoot(int stuckAt, long lanes) {
        evaluations++;
        int line = StuckAt.line(stuckAt);
        long active = Injection.changing(circuit, stuckAt, good, good[circuit.driver(line)]) & lanes;
        if (active == 0) {
            return 0;
        }
        int node = circuit.firstAffected(line);
        if (!circuit.isStem(line)) {
            active &= gates.sensitivity(node, circuit.pinOf(line), good);
        }
        return active == 0 ? 0 : active & reachingRoot(node);
    }

    private long reachingRoot(int start) {
        int node = start;
        while (regions.root(node) != node && loadOfEntry[node] != load) {
            path.add(node);
            node = circuit.pinGate(regions.exitPin(node));
        }
        long lanes = regions.root(node) == node ? -1L : passing[node];
        while (!path.isEmpty()) {
            int before = path.pop();
            lanes = lanes == 0 ? 0 : lanes & gates.sensitivity(node, regions.exitPin(before), good);
            passing[before] = lanes;
            loadOfEntry[before] = load;
            node = before;
        }
        return lanes;
    }

    /** Those of the lanes in which a flip of the root shows. Walks a chain of roots, and fills in answers on the way back. */
    private long showing(int firstRoot, long firstLanes) {
        int root = firstRoot;
        long lanes = firstLanes;
        long shown;
        while (true) {
            if (lanes == 0 || regions.isSeen(root)) {
                shown = lanes;
                break;
            }
            if (loadOfEntry[root] != load) {
                loadOfEntry[root] = load;
                passing[root] = 0;
                known[root] = 0;
            }
            if ((lanes & ~known[root]) == 0) {
                shown = lanes & passing[root];
                break;
            }
            // A root that is asked twice will be asked again, so the second time settles every lane.
            long fresh = known[root] == 0 ? lanes : ~known[root] & simulator.allowedLanes();
            known[root] |= fresh;
            passing[root] |= spread(root, fresh);
            wait(root, lanes);
            lanes = narrowedLanes == 0 ? 0 : narrowedLanes & reachingRoot(narrowedTo);
            root = regions.root(narrowedTo);
        }
        while (!waitingRoots.isEmpty()) {
            int waiting = waitingRoots.pop();
            passing[waiting] |= shown;
            shown = passing[waiting] & waitingLanes[waitingRoots.size()];
        }
        return shown;
    }

    private void wait(int root, long lanes) {
        if (waitingRoots.size() == waitingLanes.length) {
            waitingLanes = Arrays.copyOf(waitingLanes, 2 * waitingLanes.length);
        }
        waitingLanes[waitingRoots.size()] = lanes;
        waitingRoots.add(root);
    }

    /** Simulates a flip until it dies or narrows to one node. Returns the lanes that showed at an output on the way. */
    private long spread(int root, long lanes) {
        long open = lanes;
        narrowedLanes = 0;
        flip(root, lanes);
        for (int left = horizon; !pending.isEmpty(); left--) {
            int gate = pending.removeLowest();
            long flipped = (gates.evaluate(gate, faulty) ^ good[gate]) & open;
            evaluations++;
            if (flipped == 0) {
                continue;
            }
            if (left <= 0 || regions.isSeen(gate)) {
                open &= ~flipped;
                if (open == 0) {
                    pending.clear();
                }
            } else if (pending.isEmpty()) {
                narrowedTo = gate;
                narrowedLanes = flipped;
            } else {
                flip(gate, flipped);
            }
        }
        while (!changed.isEmpty()) {
            int node = changed.pop();
            faulty[node] = good[node];
        }
        return lanes & ~open;
    }

    private void flip(int node, long lanes) {
        faulty[node] = good[node] ^ lanes;
        changed.add(node);
        for (int fanout = circuit.fanoutStart(node), end = circuit.fanoutEnd(node); fanout < end; fanout++) {
            int gate = circuit.fanoutGate(fanout);
            if (circuit.isObservable(gate)) {
                pending.add(gate);
            }
        }
    }
}
