package faultline.solver.simulation;

import faultline.solver.circuit.Circuit;

/**
 * The circuit cut into fanout-free regions. Inside one, a fault has a single path, which ends at the region's
 * <em>root</em>: a node that an output shows directly, or that has no fanout or several.
 */
public final class Regions {
    private final int[] root;
    private final int[] exitPin;
    private final boolean[] seen;

    public Regions(Circuit circuit) {
        int nodes = circuit.nodeCount();
        root = new int[nodes];
        exitPin = new int[nodes];
        seen = new boolean[nodes];
        for (int node = nodes - 1; node >= 0; node--) {
            seen[node] = circuit.visibleBit(node) >= 0;
            int exits = 0;
            for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
                int gate = circuit.fanoutGate(fanout);
                seen[node] |= circuit.visibleBit(gate) >= 0 && circuit.pinEnd(gate) - circuit.pinStart(gate) == 1;
                if (circuit.isObservable(gate)) {
                    exits++;
                    exitPin[node] = circuit.fanoutPin(fanout);
                }
            }
            root[node] = exits == 1 && !seen[node] ? root[circuit.pinGate(exitPin[node])] : node;
        }
    }

    public int root(int node) {
        return root[node];
    }

    /** A pin by which an observable node goes on towards an output. A node that is no root has only this one. */
    public int exitPin(int node) {
        return exitPin[node];
    }

    /** Whether any change of the node shows at an unmasked output at once. */
    public boolean isSeen(int node) {
        return seen[node];
    }
}
