package faultline.solver.structural;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;

/** Estimates of how hard a node is to set and to observe (SCOAP: Goldstein, 1979). They only steer searches. */
public final class Testability {
    private static final int IMPOSSIBLE = 1 << 28;

    private final int[] toSet;
    private final int[] toObserve;

    public Testability(Circuit circuit) {
        toSet = new int[2 * circuit.nodeCount()];
        toObserve = new int[circuit.nodeCount()];
        for (int node = 0; node < circuit.nodeCount(); node++) {
            if (node < circuit.inputCount()) {
                toSet[2 * node] = 1;
                toSet[2 * node + 1] = 1;
            } else {
                estimateSetting(circuit, node);
            }
            toObserve[node] = circuit.visibleBit(node) >= 0 ? 0 : IMPOSSIBLE;
        }
        for (int gate = circuit.nodeCount() - 1; gate >= 0; gate--) {
            if (circuit.isTap(gate) || !circuit.carries(gate)) {
                continue;
            }
            long all = toObserve[gate] + 1L;
            for (int pin = circuit.pinStart(gate); pin < circuit.pinEnd(gate); pin++) {
                all += toOpen(circuit, pin);
            }
            for (int pin = circuit.pinStart(gate); pin < circuit.pinEnd(gate); pin++) {
                int source = circuit.pinSource(pin);
                toObserve[source] = (int) Math.min(toObserve[source], all - toOpen(circuit, pin));
            }
        }
    }

    public int toSet(int node, int value) {
        return toSet[2 * node + value];
    }

    public int toObserve(int node) {
        return toObserve[node];
    }

    /** The cost of giving a pin a value that lets its gate's other pins through. */
    private int toOpen(Circuit circuit, int pin) {
        Logic logic = circuit.logic(circuit.pinGate(pin));
        int source = circuit.pinSource(pin);
        return logic.isParity()
                ? Math.min(toSet(source, 0), toSet(source, 1))
                : toSet(source, 1 - logic.controllingValue());
    }

    private void estimateSetting(Circuit circuit, int gate) {
        Logic logic = circuit.logic(gate);
        int first = logic.isParity() ? 0 : logic.controllingValue();
        // The costs of the values "first" and its opposite, before the gate's inversion.
        int same = logic.isParity() ? 0 : IMPOSSIBLE;
        int opposite = logic.isParity() ? IMPOSSIBLE : 0;
        for (int pin = circuit.pinStart(gate); pin < circuit.pinEnd(gate); pin++) {
            int pinSame = toSet(circuit.pinSource(pin), first);
            int pinOpposite = toSet(circuit.pinSource(pin), 1 - first);
            int nextSame =
                    logic.isParity() ? Math.min(same + pinSame, opposite + pinOpposite) : Math.min(same, pinSame);
            int nextOpposite =
                    logic.isParity() ? Math.min(same + pinOpposite, opposite + pinSame) : opposite + pinOpposite;
            same = Math.min(IMPOSSIBLE, nextSame);
            opposite = Math.min(IMPOSSIBLE, nextOpposite);
        }
        int output = first ^ (logic.isInverting() ? 1 : 0);
        toSet[2 * gate + output] = same;
        toSet[2 * gate + 1 - output] = opposite;
    }
}
