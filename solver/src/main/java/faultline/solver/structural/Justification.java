package faultline.solver.structural;

import com.carrotsearch.hppc.IntStack;

/** Traces values back to inputs, through one controlling pin wherever there is one, to find the bits that a test needs. */
final class Justification {
    private final Gates gates;
    private final Trail trail;
    private final boolean[] traced;
    private final IntStack visited = new IntStack();
    /** Gates with a choice of pin wait, since what the others need may settle them for free. */
    private final IntStack choices = new IntStack();

    /** For each node, whether the cube already implies its good value. */
    final boolean[] fixed;

    Justification(Gates gates, Trail trail) {
        this.gates = gates;
        this.trail = trail;
        traced = new boolean[trail.value.length];
        fixed = new boolean[gates.circuit.nodeCount()];
    }

    /** Adds {@code 2 * input + value} for each new input that the variables need. {@code root} is the cone's, or -1. */
    void trace(IntStack variables, int root, IntStack bits) {
        for (int i = 0; i < variables.size(); i++) {
            need(variables.get(i));
        }
        int next = 0;
        while (next < visited.size() || !choices.isEmpty()) {
            if (next == visited.size()) {
                need(cheapestControllingPin(choices.pop()));
                continue;
            }
            int variable = visited.get(next++);
            int node = variable >> 2;
            if (variable == 4 * root + Trail.FAULTY) {
                need(4 * root);
            } else if (node < gates.circuit.inputCount()) {
                bits.add(2 * node + trail.value[variable]);
            } else if ((trail.value[variable] ^ gates.inversion[node]) == gates.controlling[node]) {
                choices.add(variable);
            } else {
                for (int pin = gates.pinStart[node]; pin < gates.pinStart[node + 1]; pin++) {
                    need(trail.variable(gates.pinSource[pin], variable & 1));
                }
            }
        }
        while (!visited.isEmpty()) {
            traced[visited.pop()] = false;
        }
    }

    private boolean isFree(int variable) {
        return traced[variable] || ((variable & 1) == Trail.GOOD && fixed[variable >> 2]);
    }

    private void need(int variable) {
        if (!isFree(variable)) {
            traced[variable] = true;
            visited.add(variable);
        }
    }

    private int cheapestControllingPin(int gateVariable) {
        int gate = gateVariable >> 2;
        int best = -1;
        long bestCost = Long.MAX_VALUE;
        for (int pin = gates.pinStart[gate]; pin < gates.pinStart[gate + 1]; pin++) {
            int source = trail.variable(gates.pinSource[pin], gateVariable & 1);
            if (trail.value[source] == gates.controlling[gate]) {
                long cost = isFree(source) ? -1 : gates.testability.toSet(source >> 2, gates.controlling[gate]);
                if (cost < bestCost) {
                    best = source;
                    bestCost = cost;
                }
            }
        }
        return best;
    }
}
