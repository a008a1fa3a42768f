package faultline.solver.simulation;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.primitives.NodeQueue;
import java.util.function.IntConsumer;

/** Three-valued simulation of faults against one cube, event by event. For one thread. */
public final class TernaryFaults {
    private final Circuit circuit;
    private final byte[] good;
    private final byte[] faulty;
    private final NodeQueue pending;
    private final IntStack changed = new IntStack();

    public TernaryFaults(Circuit circuit, Cube cube) {
        this.circuit = circuit;
        good = Ternary.values(circuit, cube, Fault.NONE);
        faulty = good.clone();
        pending = new NodeQueue(circuit.nodeCount());
    }

    /** A node's value in the good circuit: 0, 1 or {@link Cube#X}. */
    public int value(int node) {
        return good[node];
    }

    /** Changes one bit of the cube. Returns the nodes whose good values that changes. */
    public int[] set(int input, int value) {
        for (pending.add(input); !pending.isEmpty(); ) {
            int node = pending.removeLowest();
            int now = node == input ? value : Ternary.evaluate(circuit, node, good);
            if (now != good[node]) {
                good[node] = (byte) now;
                change(node, now);
                if (circuit.tapOf(node) != 0) {
                    pending.add(circuit.tapOf(node));
                }
            }
        }
        int[] nodes = changed.toArray();
        changed.clear();
        return nodes;
    }

    /** True only if one unmasked output shows the fault under every filling. False proves nothing. */
    public boolean shows(Fault fault) {
        return shows(fault, node -> {});
    }

    /** The same, naming each gate that it evaluates: the answer rests on their good values and their sources' alone. */
    public boolean shows(Fault fault, IntConsumer evaluated) {
        fault.sites(circuit).forEach(pending::add);
        boolean shown = false;
        while (!pending.isEmpty() && !shown) {
            int node = pending.removeLowest();
            evaluated.accept(node);
            int value = Ternary.evaluate(circuit, node, fault, faulty, good);
            if (value != good[node]) {
                shown = circuit.visibleBit(node) >= 0 && value + good[node] == 1;
                change(node, value);
            }
        }
        pending.clear();
        while (!changed.isEmpty()) {
            int node = changed.pop();
            faulty[node] = good[node];
        }
        return shown;
    }

    private void change(int node, int value) {
        faulty[node] = (byte) value;
        changed.add(node);
        for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
            pending.add(circuit.fanoutGate(fanout));
        }
    }
}
