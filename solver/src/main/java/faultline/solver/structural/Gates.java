package faultline.solver.structural;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Injection;
import faultline.solver.fault.StuckAt;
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
        pinStart = circuit.pinStarts();
        pinSource = circuit.pinSources();
        fanoutStart = new int[nodes + 1];
        IntStack fanouts = new IntStack();

        for (int node = 0; node < nodes; node++) {
            Logic logic = circuit.logic(node);
            controlling[node] = logic.isParity() ? PARITY : (byte) logic.controllingValue();
            inversion[node] = (byte) (logic.isInverting() ? 1 : 0);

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
        long cost = testability.toObserve(circuit.firstAffected(StuckAt.line(stuckAt)));
        for (int value : Injection.excitation(circuit, stuckAt)) {
            cost += testability.toSet(value >> 1, value & 1);
        }
        return cost;
    }
}
