package faultline.solver.diagnosis;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.fault.StuckAt;
import faultline.solver.simulation.Simulator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Finds {@link Conflicts} for a part that has some faults already and still answers wrongly. For one thread.
 *
 * <p>A wrong output changes only if its own line gets stuck at the other value, or its gate changes. A gate with
 * controlling pins changes only if each of them does, so following any one is enough; any other gate changes only if
 * some pin does. The faults met on the way back are a conflict, however many faults are added (path tracing:
 * Venkataraman and Fuchs, 1997). One pass traces an output for each of 64 observations.
 */
final class PathTracer {
    private final Circuit circuit;
    private final BitSet eligible;

    /** For each node, the lanes in which the present faults flip it. */
    private final long[] flips;

    private final IntStack flipped = new IntStack();
    private final long[] marks;
    private final BitSet pending = new BitSet();
    private final BitSet stuckLines = new BitSet();
    private final int[] rowOfFault;
    private final IntStack met = new IntStack();
    private long[] rows = new long[1024];
    private Fault present = Fault.NONE;
    private int passes;
    private int pass;
    private long steps;

    /** {@code eligible} holds the stuck-ats that a conflict may name, and may change between calls. */
    PathTracer(Circuit circuit, BitSet eligible) {
        this.circuit = circuit;
        this.eligible = eligible;
        flips = new long[circuit.nodeCount()];
        marks = new long[circuit.nodeCount()];
        rowOfFault = new int[2 * (circuit.nodeCount() + circuit.pinCount())];
    }

    /** A measure of work that is the same on any machine. */
    long steps() {
        return steps;
    }

    /** Empty if a part with these faults gives every observation of the block, which the simulator holds. */
    Optional<Conflicts> trace(ObservedBlock block, Simulator simulator, Fault faults, int passCount) {
        passes = passCount;
        WrongOutputs wrong = simulate(block, simulator, faults);
        Optional<Conflicts> conflicts = Optional.empty();
        if (wrong.lanes() != 0) {
            faults.members().forEach(stuckAt -> stuckLines.set(StuckAt.line(stuckAt)));
            for (pass = 0; pass < passes; pass++) {
                wrong.choose(pass % 2 == 1, this::mark);
                sweep(simulator);
            }
            faults.members().forEach(stuckAt -> stuckLines.clear(StuckAt.line(stuckAt)));
            conflicts = Optional.of(collect(wrong.lanes()));
        }
        return conflicts;
    }

    /** Those of the stuck-ats that would change their line in every lane that is wrong, as a last fault must. */
    int[] opposing(ObservedBlock block, Simulator simulator, Fault faults, int[] stuckAts) {
        long lanes = simulate(block, simulator, faults).lanes();
        IntStack kept = new IntStack();
        for (int stuckAt : stuckAts) {
            int line = StuckAt.line(stuckAt);
            long value = simulator.value(circuit.driver(line)) ^ flips[circuit.driver(line)];
            if ((lanes & ~simulator.changing(stuckAt, value)) == 0 && faults.valueOn(line) < 0) {
                kept.add(stuckAt);
            }
        }
        return kept.toArray();
    }

    private WrongOutputs simulate(ObservedBlock block, Simulator simulator, Fault faults) {
        present = faults;
        while (!flipped.isEmpty()) {
            flips[flipped.pop()] = 0;
        }
        simulator.flippedNodes(faults, (node, lanes) -> {
            flips[node] = lanes;
            flipped.add(node);
        });
        steps += flipped.size();
        return new WrongOutputs(circuit, block, flips, flipped);
    }

    private Conflicts collect(long lanes) {
        long[] all = new long[passes];
        Arrays.fill(all, lanes);
        Conflicts conflicts = new Conflicts(all, met, rows);
        Arrays.fill(rows, 0, met.size() * passes, 0);
        while (!met.isEmpty()) {
            rowOfFault[met.pop()] = 0;
        }
        return conflicts;
    }

    private void sweep(Simulator simulator) {
        for (int node = pending.length() - 1; node >= 0; node = pending.previousSetBit(node - 1)) {
            long lanes = marks[node];
            marks[node] = 0;
            steps++;
            lanes = circuit.isTap(node) ? 0 : pass(simulator, node, simulator.value(node) ^ flips[node], lanes);
            if (lanes != 0) {
                traceGate(simulator, node, lanes);
            }
        }
        pending.clear();
    }

    private void traceGate(Simulator simulator, int gate, long lanes) {
        Logic logic = circuit.logic(gate);
        int first = circuit.pinStart(gate);
        int end = circuit.pinEnd(gate);
        long invert = logic.controllingValue() == 1 ? 0 : -1L;
        long controlled = 0;
        long twice = 0;
        long followedAnyway = 0;
        for (int pin = first; pin < end && !logic.isParity(); pin++) {
            long controlling = (valueOn(simulator, pin) ^ invert) & lanes;
            twice |= controlled & controlling;
            controlled |= controlling;
            followedAnyway |= controlling & costsNothing(pin);
        }
        long unchosen = controlled & ~followedAnyway;
        // Varied choices give varied conflicts, which fewer wrong sets hit.
        long skippingOne = twice & Failures.mix((long) gate * passes + pass);
        for (int pin = first; pin < end; pin++) {
            long value = valueOn(simulator, pin);
            long controlling = value ^ invert;
            long chosen = controlling & ((unchosen & ~skippingOne) | (followedAnyway & costsNothing(pin)));
            skippingOne &= ~controlling;
            unchosen &= ~chosen;
            followedAnyway &= ~chosen;
            long followed = pass(simulator, circuit.branch(pin), value, (lanes & ~controlled) | chosen);
            if (followed != 0) {
                mark(circuit.pinSource(pin), followed);
            }
        }
    }

    /** The lanes in which following a pin adds no other node: it is stuck, or its source is marked already. */
    private long costsNothing(int pin) {
        return stuckLines.get(circuit.branch(pin)) ? -1L : marks[circuit.pinSource(pin)];
    }

    /** Adds the fault that opposes a line's value to each lane's conflict. Returns the lanes in which nothing holds it. */
    private long pass(Simulator simulator, int line, long value, long lanes) {
        if (stuckLines.get(line)) {
            return lanes & ~simulator.holding(present, line);
        }
        for (int stuckAt = StuckAt.of(line, false); stuckAt <= StuckAt.of(line, true) && lanes != 0; stuckAt++) {
            add(stuckAt, lanes & simulator.changing(stuckAt, value));
        }
        return lanes;
    }

    private long valueOn(Simulator simulator, int pin) {
        int branch = circuit.branch(pin);
        int source = circuit.pinSource(pin);
        long arriving = simulator.value(source) ^ flips[source];
        return stuckLines.get(branch) ? simulator.onLine(present, branch, arriving) : arriving;
    }

    private void mark(int node, long lanes) {
        marks[node] |= lanes;
        pending.set(node);
    }

    private void add(int stuckAt, long lanes) {
        if (lanes == 0 || !eligible.get(stuckAt)) {
            return;
        }
        if (rowOfFault[stuckAt] == 0) {
            met.add(stuckAt);
            rowOfFault[stuckAt] = met.size();
            rows = met.size() * passes > rows.length ? Arrays.copyOf(rows, 2 * rows.length) : rows;
        }
        rows[(rowOfFault[stuckAt] - 1) * passes + pass] |= lanes;
    }
}
