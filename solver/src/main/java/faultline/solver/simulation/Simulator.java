package faultline.solver.simulation;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.Injection;
import faultline.solver.fault.StuckAt;
import faultline.solver.primitives.NodeQueue;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Simulates the good circuit on a block, and then any fault, event by event, to the outputs that it changes. For one
 * thread. Where only detection matters, {@link Detector} is much faster.
 */
public final class Simulator {
    private final Circuit circuit;
    private final GateWords gates;
    private final long[] good;
    /** Equal to {@code good} between calls. */
    private final long[] faulty;

    private final NodeQueue pending;
    private final IntStack changed = new IntStack();
    private @Nullable PairSimulation pair;
    private long loadedLanes;
    private long allowedLanes;
    private long evaluations;

    /** Hears of one node or one bit of the response, and the lanes in which a fault flips it. */
    @FunctionalInterface
    public interface Flips {
        void accept(int index, long lanes);
    }

    public Simulator(Circuit circuit) {
        this.circuit = circuit;
        gates = new GateWords(circuit);
        good = new long[circuit.nodeCount()];
        faulty = new long[circuit.nodeCount()];
        pending = new NodeQueue(circuit.nodeCount());
    }

    public Circuit circuit() {
        return circuit;
    }

    public void load(Block block) {
        for (int input = 0; input < circuit.inputCount(); input++) {
            good[input] = block.word(input);
        }
        for (int gate = circuit.inputCount(); gate < good.length; gate++) {
            good[gate] = gates.evaluate(gate, good);
        }
        System.arraycopy(good, 0, faulty, 0, good.length);
        evaluations += good.length;
        loadedLanes = block.lanes();
        allowedLanes = loadedLanes;
        for (Constraint constraint : circuit.constraints()) {
            allowedLanes &= constraint.value() ? good[constraint.node()] : ~good[constraint.node()];
        }
    }

    /** The lanes that hold a vector which satisfies the circuit's constraints. */
    public long allowedLanes() {
        return allowedLanes;
    }

    /** A node's value in the good circuit. */
    public long value(int node) {
        return good[node];
    }

    /** What is on a line of a part with the fault, when this arrives there. */
    public long onLine(Fault fault, int line, long arriving) {
        return Injection.line(circuit, fault, line, good, arriving);
    }

    /** The lanes in which the fault holds a line, whatever arrives there. */
    public long holding(Fault fault, int line) {
        return ~(onLine(fault, line, 0) ^ onLine(fault, line, -1L));
    }

    /** The lanes in which a single fault would change this value of its line. */
    public long changing(int stuckAt, long value) {
        return Injection.changing(circuit, stuckAt, good, value);
    }

    /** The good response in a lane, masked bits included. */
    public Cube response(int lane) {
        return Cube.of(circuit.outputCount(), bit -> (int) (good[circuit.outputNode(bit)] >>> lane & 1));
    }

    /** A word for each bit of the response of a part with the fault, masked bits included. */
    public long[] responses(Fault fault) {
        long[] words = new long[circuit.outputCount()];
        inject(fault, false);
        Arrays.setAll(words, bit -> faulty[circuit.outputNode(bit)]);
        restore();
        return words;
    }

    /** Reports each unmasked bit of the response that the fault flips, whether or not the lane's vector is allowed. */
    public void failures(Fault fault, Flips failingBits) {
        inject(fault, true);
        reportFailures(failingBits);
    }

    /** The same for a node that is flipped in the given lanes. */
    public void failuresOfFlip(int node, long lanes, Flips failingBits) {
        change(node, good[node] ^ lanes, true);
        while (!pending.isEmpty()) {
            int gate = pending.removeLowest();
            change(gate, gates.evaluate(gate, faulty), true);
        }
        reportFailures(failingBits);
    }

    /** Reads and sets the nodes of a part whose defect is no fault of the circuit. */
    public interface Probe {
        long value(int node);

        /** No later stage may change what feeds the node. */
        void force(int node, long value);
    }

    /** The same for a defect that acts in stages. Each stage sees all that the earlier ones have changed. */
    public void failuresOfStages(List<Consumer<Probe>> stages, Flips failingBits) {
        Probe probe = new Probe() {
            @Override
            public long value(int node) {
                return faulty[node];
            }

            @Override
            public void force(int node, long value) {
                if (((value ^ faulty[node]) & loadedLanes) != 0) {
                    set(node, value, false);
                }
            }
        };
        for (Consumer<Probe> stage : stages) {
            stage.accept(probe);
            while (!pending.isEmpty()) {
                int gate = pending.removeLowest();
                evaluations++;
                probe.force(gate, gates.evaluate(gate, faulty));
            }
        }
        reportFailures(failingBits);
    }

    /** Reports each node that the fault flips, in order. */
    public void flippedNodes(Fault fault, Flips nodes) {
        inject(fault, false);
        for (int i = 0; i < changed.size(); i++) {
            int node = changed.get(i);
            nodes.accept(node, (good[node] ^ faulty[node]) & loadedLanes);
        }
        restore();
    }

    /** The allowed lanes in which parts with these two faults give different visible responses. */
    public long distinguishing(Fault a, Fault b) {
        long[] lanes = {0};
        differences(a, b, (bit, differing) -> lanes[0] |= differing);
        return lanes[0];
    }

    /** Reports each unmasked bit in which parts with the two faults answer differently, in the allowed lanes. */
    public void differences(Fault a, Fault b, Flips bits) {
        pair = pair == null ? new PairSimulation(circuit, gates, good) : pair;
        evaluations += pair.run(a, b, allowedLanes, bits);
    }

    /** How many gates have been evaluated: a measure of work that is the same on any machine. */
    public long evaluations() {
        return evaluations;
    }

    private void inject(Fault fault, boolean observableOnly) {
        int lastSite = 0;
        for (int i = 0; i < fault.size(); i++) {
            int site = circuit.firstAffected(StuckAt.line(fault.member(i)));
            pending.add(site);
            lastSite = Math.max(lastSite, site);
        }
        while (!pending.isEmpty()) {
            int node = pending.removeLowest();
            change(
                    node,
                    node <= lastSite
                            ? gates.evaluate(node, fault, good, source -> faulty[source])
                            : gates.evaluate(node, faulty),
                    observableOnly);
        }
    }

    private void change(int node, long value, boolean observableOnly) {
        evaluations++;
        if (((value ^ good[node]) & loadedLanes) != 0) {
            set(node, value, observableOnly);
        }
    }

    private void set(int node, long value, boolean observableOnly) {
        faulty[node] = value;
        changed.add(node);
        for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
            int gate = circuit.fanoutGate(fanout);
            if (!observableOnly || circuit.isObservable(gate)) {
                pending.add(gate);
            }
        }
    }

    private void reportFailures(Flips failingBits) {
        for (int i = 0; i < changed.size(); i++) {
            int node = changed.get(i);
            if (circuit.visibleBit(node) >= 0) {
                failingBits.accept(circuit.visibleBit(node), (good[node] ^ faulty[node]) & loadedLanes);
            }
        }
        restore();
    }

    private void restore() {
        while (!changed.isEmpty()) {
            int node = changed.pop();
            faulty[node] = good[node];
        }
    }

    GateWords gates() {
        return gates;
    }

    long[] goodValues() {
        return good;
    }

    /** Lent to {@link Detector}, which leaves it equal to the good values. */
    long[] scratchValues() {
        return faulty;
    }
}
