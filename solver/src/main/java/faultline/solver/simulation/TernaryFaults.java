package faultline.solver.simulation;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.circuit.StuckAt;
import faultline.solver.primitives.IntList;
import faultline.solver.primitives.NodeQueue;

/** Three-valued simulation of faults against one cube, event by event. For one thread. */
public final class TernaryFaults {
    private final Circuit circuit;
    private final byte[] good;
    private final byte[] faulty;
    private final NodeQueue pending;
    private final IntList changed = new IntList();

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

    /** True only if one unmasked output shows the fault under every filling. False proves nothing. */
    public boolean shows(Fault fault) {
        fault.members().forEach(stuckAt -> pending.add(circuit.firstAffected(StuckAt.line(stuckAt))));
        boolean shown = false;
        while (!pending.isEmpty() && !shown) {
            int node = pending.removeLowest();
            int stuck = fault.valueOn(node);
            int value = stuck >= 0 ? stuck : Ternary.evaluate(circuit, node, faulty, fault);
            if (value != good[node]) {
                shown = circuit.visibleBit(node) >= 0 && value + good[node] == 1;
                faulty[node] = (byte) value;
                changed.add(node);
                for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
                    pending.add(circuit.fanoutGate(fanout));
                }
            }
        }
        pending.clear();
        while (!changed.isEmpty()) {
            int node = changed.removeLast();
            faulty[node] = good[node];
        }
        return shown;
    }
}
