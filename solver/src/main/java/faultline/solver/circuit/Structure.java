package faultline.solver.circuit;

import java.util.BitSet;

/** The gates and wires that every view of one {@link Circuit} shares. */
final class Structure {
    final Logic[] logic;
    final int[] pinStart;
    final int[] pinSource;
    final int[] pinGate;
    final int[] fanoutStart;
    final int[] fanoutPin;
    final int[] fanoutGate;
    final BitSet internal;
    final BitSet sideConditions;

    /** For each {@code 2 * node + value} its rail or -1, or empty if no node has rails. */
    final int[] rails;

    /** For each node its tap or 0, or empty if no node has one. The pin of a tap is no fanout. */
    final int[] taps;

    /** For each node its guard or -1, or empty if no node has one. */
    final int[] guards;

    final int inputCount;

    Structure(
            Logic[] logic,
            int[] pinStart,
            int[] pinSource,
            BitSet internal,
            BitSet sideConditions,
            int[] rails,
            int[] guards,
            int[] taps,
            int inputCount) {
        this.rails = rails;
        this.sideConditions = sideConditions;
        this.taps = taps;
        this.guards = guards;
        this.logic = logic;
        this.pinStart = pinStart;
        this.pinSource = pinSource;
        this.internal = internal;
        this.inputCount = inputCount;
        int nodes = logic.length;
        fanoutStart = new int[nodes + 1];
        for (int source : pinSource) {
            fanoutStart[source + 1]++;
        }
        for (int node = 0; node < taps.length; node++) {
            fanoutStart[node + 1] -= taps[node] == 0 ? 0 : 1;
        }
        for (int node = 0; node < nodes; node++) {
            fanoutStart[node + 1] += fanoutStart[node];
        }
        pinGate = new int[pinSource.length];
        fanoutPin = new int[pinSource.length];
        fanoutGate = new int[pinSource.length];
        int[] next = fanoutStart.clone();
        for (int gate = 0; gate < nodes; gate++) {
            for (int pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
                pinGate[pin] = gate;
                if (taps.length == 0 || taps[pinSource[pin]] != gate) {
                    int slot = next[pinSource[pin]]++;
                    fanoutPin[slot] = pin;
                    fanoutGate[slot] = gate;
                }
            }
        }
    }
}
