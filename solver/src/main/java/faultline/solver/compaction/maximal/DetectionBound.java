package faultline.solver.compaction.maximal;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.fault.StuckAt;
import faultline.solver.primitives.NodeQueue;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Regions;
import java.util.Arrays;
import java.util.List;

/**
 * Bounds how many faults any filling of a partial assignment detects, for 64 assignments at a time. An assignment may
 * give values to gates as well as to inputs.
 *
 * <p>Three-valued simulation tells for each fanout-free region whether a flip of its root can still show. Inside a region
 * the best values for its free leaves are found exactly, as a region is a tree.
 */
final class DetectionBound {
    static final int IMPOSSIBLE = -(1 << 24);

    private static final int LANES = Block.LANES;

    private final Circuit circuit;
    private final Regions regions;

    /** For each single fault, how often the list has it. */
    private final int[] listed;

    private final int multiple;

    /** At {@code 2 * node + value}, the lanes in which the node may have that value. */
    private final long[] may;

    private final long[] mayIfFlipped;
    private final long[] differs;
    private final NodeQueue pending;
    private final IntStack changed = new IntStack();

    /** At {@code 2 * node + value}, for each lane, the most faults of the node's region that flip it while it has that value. */
    private final int[][] most;

    private final int[][] leaf = new int[2][LANES];
    private long steps;

    DetectionBound(Circuit circuit, List<Fault> faults) {
        this.circuit = circuit;
        regions = new Regions(circuit);
        listed = new int[2 * (circuit.nodeCount() + circuit.pinCount())];
        faults.stream().filter(Fault::isSingle).forEach(fault -> listed[fault.member(0)]++);
        multiple = (int) faults.stream().filter(fault -> !fault.isSingle()).count();
        may = new long[2 * circuit.nodeCount()];
        mayIfFlipped = new long[may.length];
        differs = new long[circuit.nodeCount()];
        pending = new NodeQueue(circuit.nodeCount());
        most = new int[may.length][LANES];
    }

    long takeSteps() {
        long taken = steps;
        steps = 0;
        return taken;
    }

    /** The first few of the nodes whose values the assignment of lane 0 leaves open. */
    int[] open(long[] assigned, int[] nodes, int count) {
        simulate(assigned);
        return Arrays.stream(nodes)
                .filter(node -> (may[2 * node] & may[2 * node + 1] & 1) != 0)
                .limit(count)
                .toArray();
    }

    /** Returns the lanes in which no assigned value contradicts its gate. */
    private long simulate(long[] assigned) {
        long fitting = -1L;
        for (int node = 0; node < circuit.nodeCount(); node++) {
            may[2 * node] = -1L;
            may[2 * node + 1] = -1L;
            if (node >= circuit.inputCount()) {
                evaluate(node, may);
            }
            may[2 * node] &= ~assigned[2 * node + 1];
            may[2 * node + 1] &= ~assigned[2 * node];
            fitting &= may[2 * node] | may[2 * node + 1];
        }
        return fitting;
    }

    /** A bound for each lane, negative if no vector fits. At {@code 2 * node + value}, the lanes that assign it. */
    int[] of(long[] assigned) {
        long fits = simulate(assigned);
        System.arraycopy(may, 0, mayIfFlipped, 0, may.length);
        int[] bounds = new int[LANES];
        for (int node = 0; node < circuit.nodeCount(); node++) {
            if (circuit.isObservable(node)) {
                count(node);
                long showing = regions.root(node) != node ? 0 : regions.isSeen(node) ? -1L : showing(node);
                for (; showing != 0; showing &= showing - 1) {
                    int lane = Long.numberOfTrailingZeros(showing);
                    bounds[lane] += Math.max(0, Math.max(most[2 * node][lane], most[2 * node + 1][lane]));
                }
            }
        }
        steps += 16L * circuit.pinCount();

        Arrays.setAll(bounds, lane -> (fits >>> lane & 1) == 0 ? IMPOSSIBLE : bounds[lane] + multiple);
        return bounds;
    }

    private void evaluate(int gate, long[] values) {
        Logic logic = circuit.logic(gate);
        int first = logic.isParity() ? 1 : logic.controllingValue();
        // The lanes in which the pins may come to the value "first", and to its opposite.
        long same = 0;
        long opposite = -1L;
        for (int pin = circuit.pinStart(gate); pin < circuit.pinEnd(gate); pin++) {
            long pinSame = values[2 * circuit.pinSource(pin) + first];
            long pinOpposite = values[2 * circuit.pinSource(pin) + 1 - first];
            long nextSame = logic.isParity() ? (same & pinOpposite) | (opposite & pinSame) : same | pinSame;
            opposite = (opposite & pinOpposite) | (logic.isParity() ? same & pinSame : 0);
            same = nextSame;
        }
        int output = first ^ (logic.isInverting() ? 1 : 0);
        values[2 * gate + output] = same;
        values[2 * gate + 1 - output] = opposite;
    }

    /** The lanes in which a flip of the root may reach an output. */
    private long showing(int root) {
        long shown = 0;
        mayIfFlipped[2 * root] = may[2 * root + 1];
        mayIfFlipped[2 * root + 1] = may[2 * root];
        differ(root, -1L);
        while (!pending.isEmpty()) {
            int gate = pending.removeLowest();
            long reached = 0;
            for (int pin = circuit.pinStart(gate); pin < circuit.pinEnd(gate); pin++) {
                reached |= differs[circuit.pinSource(pin)];
            }
            evaluate(gate, mayIfFlipped);
            long lanes = reached
                    & ((may[2 * gate] & mayIfFlipped[2 * gate + 1]) | (may[2 * gate + 1] & mayIfFlipped[2 * gate]));
            // Where it cannot differ, all that is assigned in the good circuit holds in the faulty one.
            for (int rail = 2 * gate; rail <= 2 * gate + 1; rail++) {
                mayIfFlipped[rail] = (mayIfFlipped[rail] & lanes) | (may[rail] & ~lanes);
            }
            shown |= regions.isSeen(gate) ? lanes : 0;
            differ(gate, lanes & ~shown);
            steps += 2;
        }
        while (!changed.isEmpty()) {
            int node = changed.pop();
            differs[node] = 0;
            mayIfFlipped[2 * node] = may[2 * node];
            mayIfFlipped[2 * node + 1] = may[2 * node + 1];
        }
        return shown;
    }

    private void differ(int node, long lanes) {
        differs[node] = lanes;
        changed.add(node);
        for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node) && lanes != 0; fanout++) {
            if (circuit.isObservable(circuit.fanoutGate(fanout))) {
                pending.add(circuit.fanoutGate(fanout));
            }
        }
    }

    private void count(int node) {
        Logic logic = circuit.logic(node);
        int first = logic.isParity() ? 1 : logic.controllingValue();
        int output = first ^ (logic.isInverting() ? 1 : 0);
        int[] same = most[2 * node + output];
        int[] opposite = most[2 * node + 1 - output];
        Arrays.fill(same, IMPOSSIBLE);
        Arrays.fill(opposite, 0);
        // For an AND or an OR, "same" counts through one controlling pin while no other is, and "open" says if none
        // need be.
        long open = -1L;
        for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node) && !circuit.isTap(node); pin++) {
            int[] pinSame = onPin(pin, first);
            int[] pinOpposite = onPin(pin, 1 - first);
            long passes = may[2 * circuit.pinSource(pin) + 1 - first];
            for (int lane = 0; lane < LANES && logic.isParity(); lane++) {
                int next = Math.max(same[lane] + pinOpposite[lane], opposite[lane] + pinSame[lane]);
                opposite[lane] =
                        Math.max(IMPOSSIBLE, Math.max(same[lane] + pinSame[lane], opposite[lane] + pinOpposite[lane]));
                same[lane] = Math.max(IMPOSSIBLE, next);
            }
            for (int lane = 0; lane < LANES && !logic.isParity(); lane++) {
                same[lane] =
                        Math.max(same[lane] & -(int) (passes >>> lane & 1), pinSame[lane] & -(int) (open >>> lane & 1));
                opposite[lane] = Math.max(IMPOSSIBLE, opposite[lane] + pinOpposite[lane]);
            }
            open &= passes;
        }
        for (int value = 0; value < 2; value++) {
            int[] counts = most[2 * node + value];
            int own = listed[StuckAt.of(node, value == 0)];
            long possible = may[2 * node + value];
            for (int lane = 0; lane < LANES; lane++) {
                counts[lane] = (possible >>> lane & 1) == 0 ? IMPOSSIBLE : Math.max(0, counts[lane]) + own;
            }
        }
    }

    private int[] onPin(int pin, int value) {
        int source = circuit.pinSource(pin);
        int own = listed[StuckAt.of(circuit.branch(pin), value == 0)];
        int inside = regions.root(source) == source ? 0 : -1;
        int[] below = most[2 * source + value];
        int[] counts = leaf[value];
        long possible = may[2 * source + value];
        for (int lane = 0; lane < LANES; lane++) {
            counts[lane] = (possible >>> lane & 1) == 0 ? IMPOSSIBLE : own + (below[lane] & inside);
        }
        return counts;
    }
}
