package faultline.solver.structural;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.primitives.NodeQueue;

/** Finds the nodes through which a flip of the root can still reach an output, given the values fixed so far. */
final class FaultCone {
    private final Gates gates;
    private final Trail trail;
    private final Implications implications;
    private final NodeQueue pending;
    private final IntStack nodes = new IntStack();
    /** The faulty value of each of the nodes, as far as three-valued simulation can tell. */
    private final byte[] faultyValue;

    FaultCone(Gates gates, Trail trail, Implications implications) {
        this.gates = gates;
        this.trail = trail;
        this.implications = implications;
        pending = new NodeQueue(gates.circuit.nodeCount());
        faultyValue = new byte[gates.circuit.nodeCount()];
    }

    /** Marks the cone and starts the path at the root. False if no output is in reach. */
    boolean open(int root) {
        int good = trail.value[4 * root];
        enter(root, good == Trail.UNSET ? good : 1 - good);
        while (!pending.isEmpty()) {
            int gate = pending.removeLowest();
            int faulty = evaluate(gate);
            implications.steps++;
            if (faulty == Trail.UNSET || faulty != trail.value[4 * gate]) {
                enter(gate, faulty);
            }
        }
        for (int i = nodes.size() - 1; i >= 0; i--) {
            if (!leadsOut(nodes.get(i))) {
                trail.value[4 * nodes.get(i) + Trail.IN_CONE] = 0;
            }
        }
        if (!trail.inCone(root)) {
            return false;
        }
        implications.root = root;
        for (int i = 1; i < nodes.size(); i++) {
            int node = nodes.get(i);
            if (faultyValue[node] != Trail.UNSET && trail.inCone(node)) {
                trail.assign(4 * node + Trail.FAULTY, faultyValue[node], Reason.ALL_PINS);
            }
            if (trail.inCone(node) && !gates.circuit.carries(node)) {
                trail.assign(4 * node + Trail.ON_PATH, 0, Reason.NONE);
            }
        }
        trail.assign(4 * root + Trail.ON_PATH, 1, Reason.NONE);
        return true;
    }

    void close() {
        while (!nodes.isEmpty()) {
            trail.value[4 * nodes.pop() + Trail.IN_CONE] = 0;
        }
        implications.root = -1;
    }

    private void enter(int node, int faulty) {
        nodes.add(node);
        faultyValue[node] = (byte) faulty;
        trail.value[4 * node + Trail.IN_CONE] = 1;
        // If a node that an output shows differs, the fault is detected; if not, it changes nothing further on.
        if (!gates.regions.isSeen(node)) {
            int end = gates.fanoutStart[node + 1] - (gates.circuit.tapOf(node) == 0 ? 0 : 1);
            for (int fanout = gates.fanoutStart[node]; fanout < end; fanout++) {
                pending.add(gates.fanoutGate[fanout]);
            }
        }
    }

    private int evaluate(int gate) {
        int controlling = gates.controlling[gate];
        int parity = 0;
        int unknown = 0;
        for (int pin = gates.pinStart[gate], end = gates.pinStart[gate + 1]; pin < end; pin++) {
            int source = gates.pinSource[pin];
            int value = trail.inCone(source) ? faultyValue[source] : trail.value[4 * source];
            if (value == controlling) {
                return value ^ gates.inversion[gate];
            }
            unknown |= value & Trail.UNSET;
            parity ^= value;
        }
        return unknown != 0
                ? unknown
                : (controlling == Gates.PARITY ? parity : controlling ^ 1) ^ gates.inversion[gate];
    }

    private boolean leadsOut(int node) {
        for (int fanout = gates.fanoutStart[node]; fanout < gates.fanoutStart[node + 1]; fanout++) {
            if (trail.inCone(gates.fanoutGate[fanout])) {
                return true;
            }
        }
        return gates.regions.isSeen(node);
    }
}
