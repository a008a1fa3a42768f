package faultline.solver.structural;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;
import faultline.solver.circuit.StuckAt;
import faultline.solver.primitives.IntList;
import faultline.solver.simulation.Regions;

/** What searches need to know of a circuit, laid out for them. Immutable, so threads share it. */
public final class Gates {
    /** In {@link #controlling}, a gate that no single pin decides. */
    static final byte PARITY = 3;

    final Circuit circuit;
    final Regions regions;
    final Testability testability;
    final byte[] controlling;
    final byte[] inversion;
    final int[] pinStart;
    final int[] pinSource;
    final int[] fanoutStart;
    final int[] fanoutGate;

    public Gates(Circuit circuit) {
        this.circuit = circuit;
        regions = new Regions(circuit);
        testability = new Testability(circuit);
        int nodes = circuit.nodeCount();
        controlling = new byte[nodes];
        inversion = new byte[nodes];
        pinStart = new int[nodes + 1];
        pinSource = new int[circuit.pinCount()];
        fanoutStart = new int[nodes + 1];
        IntList fanouts = new IntList();
        for (int pin = 0; pin < pinSource.length; pin++) {
            pinSource[pin] = circuit.pinSource(pin);
        }
        for (int node = 0; node < nodes; node++) {
            Logic logic = circuit.logic(node);
            controlling[node] = logic.isParity() ? PARITY : (byte) logic.controllingValue();
            inversion[node] = (byte) (logic.isInverting() ? 1 : 0);
            pinStart[node + 1] = circuit.pinEnd(node);
            for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
                int gate = circuit.fanoutGate(fanout);
                // A path ends at a node that an output shows, so the output's own buffer needs no value.
                boolean isPort = circuit.fanoutCount(gate) == 0 && circuit.isInternal(gate);
                if (!isPort) {
                    fanouts.add(gate);
                }
            }
            fanoutStart[node + 1] = fanouts.size();
        }
        fanoutGate = fanouts.toArray();
    }

    public Circuit circuit() {
        return circuit;
    }

    public Regions regions() {
        return regions;
    }

    /** An estimate of how hard a single fault is to detect. */
    public long difficulty(int stuckAt) {
        int line = StuckAt.line(stuckAt);
        return (long) testability.toSet(circuit.driver(line), 1 - (stuckAt & 1))
                + testability.toObserve(circuit.firstAffected(line));
    }
}
