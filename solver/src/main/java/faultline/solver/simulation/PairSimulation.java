package faultline.solver.simulation;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.fault.StuckAt;
import faultline.solver.primitives.NodeQueue;
import java.util.List;

/** Simulates two faulty parts side by side, and only as far as they differ: what both get wrong alike is left out. */
final class PairSimulation {
    private final Circuit circuit;
    private final GateWords gates;
    private final long[] good;

    /** Each part's values, as the lanes in which they are not the good ones. All 0 between runs. */
    private final long[] flipsInFirst;

    private final long[] flipsInSecond;
    private final NodeQueue pending;
    private final NodeQueue ports;
    private final IntStack changed = new IntStack();

    /** No node after this one can differ, but for the ports. */
    private int horizon;

    PairSimulation(Circuit circuit, GateWords gates, long[] good) {
        this.circuit = circuit;
        this.gates = gates;
        this.good = good;
        flipsInFirst = new long[good.length];
        flipsInSecond = new long[good.length];
        pending = new NodeQueue(good.length);
        ports = new NodeQueue(good.length);
    }

    /** Returns how many gates it evaluated. */
    int run(Fault a, Fault b, long lanes, Simulator.Flips bits) {
        horizon = -1;
        for (Fault fault : List.of(a, b)) {
            for (int i = 0; i < fault.size(); i++) {
                schedule(circuit.firstAffected(StuckAt.line(fault.member(i))), true);
            }
        }
        while (!pending.isEmpty()) {
            int node = pending.removeLowest();
            if (node <= horizon) {
                evaluate(node, a, b, lanes, bits);
            }
        }
        while (!ports.isEmpty()) {
            evaluate(ports.removeLowest(), a, b, lanes, bits);
        }
        int evaluated = 2 * changed.size();
        while (!changed.isEmpty()) {
            flipsInFirst[changed.peek()] = 0;
            flipsInSecond[changed.pop()] = 0;
        }
        return evaluated;
    }

    private void evaluate(int node, Fault a, Fault b, long lanes, Simulator.Flips bits) {
        long first =
                (gates.evaluate(node, a, good, source -> good[source] ^ flipsInFirst[source]) ^ good[node]) & lanes;
        long second =
                (gates.evaluate(node, b, good, source -> good[source] ^ flipsInSecond[source]) ^ good[node]) & lanes;
        flipsInFirst[node] = first;
        flipsInSecond[node] = second;
        changed.add(node);
        if (first != second && circuit.visibleBit(node) >= 0) {
            bits.accept(circuit.visibleBit(node), first ^ second);
        }
        for (int fanout = circuit.fanoutStart(node);
                fanout < circuit.fanoutEnd(node) && (first | second) != 0;
                fanout++) {
            schedule(circuit.fanoutGate(fanout), first != second);
        }
    }

    /** A port's buffer may come long after its source, so it waits apart and does not move the horizon there. */
    private void schedule(int node, boolean mayDiffer) {
        boolean isPort = circuit.fanoutCount(node) == 0 && circuit.pinEnd(node) == circuit.pinStart(node) + 1;
        if (circuit.isObservable(node) && (mayDiffer || !isPort)) {
            (isPort ? ports : pending).add(node);
            horizon = Math.max(horizon, !mayDiffer ? -1 : isPort ? circuit.pinSource(circuit.pinStart(node)) : node);
        }
    }
}
