package faultline.solver.circuit;

import java.util.BitSet;

/** The nodes that paths lead to and from. */
public final class Cones {
    private Cones() {}

    /** The nodes, and all that they depend on. */
    public static BitSet fanin(Circuit circuit, BitSet nodes) {
        BitSet cone = (BitSet) nodes.clone();
        for (int node = cone.length() - 1; node >= 0; node = cone.previousSetBit(node - 1)) {
            for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node); pin++) {
                cone.set(circuit.pinSource(pin));
            }
        }
        return cone;
    }

    public static BitSet fanin(Circuit circuit, int node) {
        return fanin(circuit, only(node));
    }

    /** The nodes, and all that depend on them. */
    public static BitSet fanout(Circuit circuit, BitSet nodes) {
        BitSet cone = (BitSet) nodes.clone();
        for (int node = cone.nextSetBit(0); node >= 0; node = cone.nextSetBit(node + 1)) {
            for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
                cone.set(circuit.fanoutGate(fanout));
            }
        }
        return cone;
    }

    public static BitSet fanout(Circuit circuit, int node) {
        return fanout(circuit, only(node));
    }

    /** The nodes, and those before them from which every path to an unmasked output passes through one of them. */
    public static BitSet seenOnlyThrough(Circuit circuit, BitSet nodes) {
        BitSet behind = (BitSet) nodes.clone();
        BitSet pending = (BitSet) nodes.clone();
        for (int node = pending.length() - 1; node >= 0; node = pending.previousSetBit(node - 1)) {
            boolean escapes = circuit.visibleBit(node) >= 0;
            for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
                escapes |= circuit.isObservable(circuit.fanoutGate(fanout)) && !behind.get(circuit.fanoutGate(fanout));
            }
            if (!escapes || nodes.get(node)) {
                behind.set(node);
                for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node); pin++) {
                    pending.set(circuit.pinSource(pin));
                }
            }
        }
        return behind;
    }

    private static BitSet only(int node) {
        BitSet nodes = new BitSet();
        nodes.set(node);
        return nodes;
    }
}
