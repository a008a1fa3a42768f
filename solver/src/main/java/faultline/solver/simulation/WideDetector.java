package faultline.solver.simulation;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Injection;
import faultline.solver.fault.StuckAt;
import faultline.solver.primitives.NodeQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * A {@link Detector} for single faults on many blocks at once. Each node has a row of words, one for each block, so the
 * cost of scheduling a gate is shared, and the loops over a row become vector instructions. It pays once the faults that
 * are left are seldom detected. For one thread.
 */
final class WideDetector {
    static final int BLOCKS = 32;

    private final Circuit circuit;
    private final Regions regions;
    private final long[][] good;

    /** For each node its row of {@link #good}, or a row of the {@link #pool} while a flip has changed it. */
    private final long[][] faulty;

    private final List<long[]> pool = new ArrayList<>();
    private final IntStack changed = new IntStack();
    private final NodeQueue pending;
    private final long[] allowed = new long[BLOCKS];
    private final long[] open = new long[BLOCKS];

    WideDetector(Circuit circuit, Regions regions) {
        this.circuit = circuit;
        this.regions = regions;
        good = new long[circuit.nodeCount()][BLOCKS];
        faulty = good.clone();
        pending = new NodeQueue(circuit.nodeCount());
    }

    /** For each of up to {@link #BLOCKS} blocks, the lanes that detect each fault. Those of one region should be neighbours. */
    List<long[]> detecting(List<Block> blocks, int[] stuckAts, BooleanSupplier stop) {
        load(blocks);
        long[][] lanes = new long[blocks.size()][stuckAts.length];
        long[] reaching = new long[BLOCKS];
        long[] flips = new long[BLOCKS];
        for (int first = 0, end = 0; first < stuckAts.length && !stop.getAsBoolean(); first = end) {
            int root = root(stuckAts[first]);
            Arrays.fill(flips, 0);
            for (; end < stuckAts.length && root(stuckAts[end]) == root; end++) {
                if (flippingRoot(stuckAts[end], reaching)) {
                    for (int block = 0; block < lanes.length; block++) {
                        lanes[block][end] = reaching[block];
                        flips[block] |= reaching[block];
                    }
                }
            }
            if (!regions.isSeen(root) && isAny(flips)) {
                spread(root, flips);
                for (int block = 0; block < lanes.length; block++) {
                    for (int i = first; i < end; i++) {
                        lanes[block][i] &= ~open[block];
                    }
                }
            }
        }
        return Arrays.asList(lanes);
    }

    private void load(List<Block> blocks) {
        Arrays.fill(allowed, 0);
        for (int block = 0; block < blocks.size(); block++) {
            allowed[block] = blocks.get(block).lanes();
            for (int input = 0; input < circuit.inputCount(); input++) {
                good[input][block] = blocks.get(block).word(input);
            }
        }
        for (int gate = circuit.inputCount(); gate < good.length; gate++) {
            evaluate(gate, good[gate]);
        }
        circuit.constraints()
                .forEach(constraint -> and(allowed, good[constraint.node()], constraint.value() ? 0 : -1L));
    }

    private int root(int stuckAt) {
        return regions.root(circuit.firstAffected(StuckAt.line(stuckAt)));
    }

    /** Fills in the allowed lanes in which the fault flips the root of its region, and says whether there are any. */
    private boolean flippingRoot(int stuckAt, long[] lanes) {
        System.arraycopy(allowed, 0, lanes, 0, BLOCKS);
        for (int value : Injection.excitation(circuit, stuckAt)) {
            and(lanes, good[value >> 1], (value & 1) - 1L);
        }
        int line = StuckAt.line(stuckAt);
        int node = circuit.firstAffected(line);
        if (!circuit.isStem(line)) {
            passSideInputs(circuit.pinOf(line), lanes);
        }
        for (; regions.root(node) != node && isAny(lanes); node = circuit.pinGate(regions.exitPin(node))) {
            passSideInputs(regions.exitPin(node), lanes);
        }
        return isAny(lanes);
    }

    private void passSideInputs(int pin, long[] lanes) {
        int gate = circuit.pinGate(pin);
        Logic logic = circuit.logic(gate);
        for (int side = circuit.pinStart(gate); side < circuit.pinEnd(gate) && !logic.isParity(); side++) {
            if (side != pin) {
                and(lanes, good[circuit.pinSource(side)], -(long) logic.controllingValue());
            }
        }
    }

    /** Leaves in {@link #open} those of the lanes in which the flip shows at no output. */
    private void spread(int root, long[] lanes) {
        System.arraycopy(lanes, 0, open, 0, BLOCKS);
        long[] row = nextRow();
        Arrays.setAll(row, block -> good[root][block] ^ lanes[block]);
        change(root, row);
        while (!pending.isEmpty()) {
            int gate = pending.removeLowest();
            long[] value = nextRow();
            long[] right = good[gate];
            evaluate(gate, value);
            if (regions.isSeen(gate)) {
                for (int block = 0; block < BLOCKS; block++) {
                    open[block] &= ~(value[block] ^ right[block]);
                }
            } else if (differsWhereOpen(value, right)) {
                change(gate, value);
            }
        }
        while (!changed.isEmpty()) {
            faulty[changed.peek()] = good[changed.pop()];
        }
    }

    private boolean differsWhereOpen(long[] value, long[] right) {
        for (int block = 0; block < BLOCKS; block++) {
            if (((value[block] ^ right[block]) & open[block]) != 0) {
                return true;
            }
        }
        return false;
    }

    private long[] nextRow() {
        if (pool.size() == changed.size()) {
            pool.add(new long[BLOCKS]);
        }
        return pool.get(changed.size());
    }

    private void change(int node, long[] row) {
        faulty[node] = row;
        changed.add(node);
        for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
            if (circuit.isObservable(circuit.fanoutGate(fanout))) {
                pending.add(circuit.fanoutGate(fanout));
            }
        }
    }

    /** By De Morgan every gate is an AND or a parity. Two pins go into each pass over the row. */
    private void evaluate(int gate, long[] row) {
        Logic logic = circuit.logic(gate);
        long invertPins = -(long) logic.controllingValue();
        long invert = invertPins ^ (logic.isInverting() ? -1L : 0);
        int first = circuit.pinStart(gate);
        int end = circuit.pinEnd(gate);
        if (logic.isParity() || first == end) {
            Arrays.fill(row, logic.isParity() ? invert : ~invert);
            for (int pin = first; pin < end; pin++) {
                long[] source = faulty[circuit.pinSource(pin)];
                for (int block = 0; block < BLOCKS; block++) {
                    row[block] ^= source[block];
                }
            }
            return;
        }
        long[] sofar = faulty[circuit.pinSource(first)];
        for (int pin = Math.min(first + 1, end - 1); pin < end; pin++, sofar = row) {
            combine(row, sofar, faulty[circuit.pinSource(pin)], invertPins, pin == end - 1 ? invert : invertPins);
        }
    }

    private static void combine(long[] row, long[] a, long[] b, long invertPins, long invert) {
        for (int block = 0; block < BLOCKS; block++) {
            row[block] = ((a[block] ^ invertPins) & (b[block] ^ invertPins)) ^ invert;
        }
    }

    private static void and(long[] lanes, long[] values, long invert) {
        for (int block = 0; block < BLOCKS; block++) {
            lanes[block] &= values[block] ^ invert;
        }
    }

    private static boolean isAny(long[] lanes) {
        for (long word : lanes) {
            if (word != 0) {
                return true;
            }
        }
        return false;
    }
}
