package faultline.solver.structural;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Injection;
import faultline.solver.fault.StuckAt;
import faultline.solver.simulation.Regions;
import java.util.BitSet;

/** What searches need to know of a circuit, laid out for them. Immutable, so threads share it. */
public final class Gates {
    /** In {@link #controlling}, a gate that no single pin decides. */
    static final byte PARITY = 3;

    static final int NO_OTHER_PIN = -1;
    static final int SEVERAL_PINS = -2;

    final Circuit circuit;
    final Regions regions;
    final Testability testability;
    final byte[] controlling;
    final byte[] inversion;
    final int[] pinStart;
    final int[] pinSource;
    final int[] fanoutStart;

    /** A tap comes last among a node's fanouts here, since good values do pass it. */
    final int[] fanoutGate;

    /** For each fanout, the source of its gate's other pin, or {@link #NO_OTHER_PIN} or {@link #SEVERAL_PINS}. */
    final int[] otherSource;

    /**
     * For each node, which of 64 groups of the circuit's ends it leads to. A search leaves out the gates that share no
     * group with what it is about, since their values cannot matter to it.
     */
    final long[] ends;

    /** The same for each fanout's gate, to be read in a row. */
    final long[] fanoutEnds;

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
        IntStack others = new IntStack();
        BitSet ports = new BitSet();
        for (int bit = 0; bit < circuit.outputCount(); bit++) {
            int node = circuit.outputNode(bit);
            ports.set(
                    node,
                    circuit.isInternal(node)
                            && circuit.fanoutCount(node) == 0
                            && circuit.tapOf(node) == 0
                            && circuit.pinEnd(node) == circuit.pinStart(node) + 1);
        }

        for (int node = 0; node < nodes; node++) {
            Logic logic = circuit.logic(node);
            controlling[node] = logic.isParity() ? PARITY : (byte) logic.controllingValue();
            inversion[node] = (byte) (logic.isInverting() ? 1 : 0);

            for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
                int gate = circuit.fanoutGate(fanout);
                // A path ends at a node that an output shows, so the output's own buffer needs no value.
                if (!ports.get(gate)) {
                    fanouts.add(gate);
                    int pins = pinStart[gate + 1] - pinStart[gate];
                    others.add(
                            pins == 2
                                    ? pinSource[2 * pinStart[gate] + 1 - circuit.fanoutPin(fanout)]
                                    : pins == 1 ? NO_OTHER_PIN : SEVERAL_PINS);
                }
            }
            if (circuit.tapOf(node) != 0) {
                fanouts.add(circuit.tapOf(node));
                others.add(NO_OTHER_PIN);
            }
            fanoutStart[node + 1] = fanouts.size();
        }
        fanoutGate = fanouts.toArray();
        otherSource = others.toArray();
        ends = ends(circuit);
        fanoutEnds = new long[fanoutGate.length];
        for (int fanout = 0; fanout < fanoutGate.length; fanout++) {
            fanoutEnds[fanout] = ends[fanoutGate[fanout]];
        }
    }

    private static long[] ends(Circuit circuit) {
        long[] ends = new long[circuit.nodeCount()];
        for (int bit = 0; bit < circuit.outputCount(); bit++) {
            ends[circuit.outputNode(bit)] = 1L << ((long) bit * Long.SIZE / circuit.outputCount());
        }
        for (int node = ends.length - 1; node >= 0; node--) {
            ends[node] = ends[node] == 0 ? 1L << node : ends[node];
            for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node); pin++) {
                ends[circuit.pinSource(pin)] |= ends[node];
            }
        }
        return ends;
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
