package faultline.solver.structural;

import com.carrotsearch.hppc.IntStack;

/**
 * Guesses cheaply whether a cube leaves a fault a way to an output (the X-path check of PODEM: Goel, 1981). It errs only where
 * the fault would itself change the value that bars its way. What is barred stays so while the cube grows, and is remembered.
 */
final class OpenPaths {
    private final Gates gates;
    private final Trail trail;
    private final IntStack path = new IntStack();

    /** For each node the last cube that barred it, or minus the last state of a cube that left it open. */
    private final int[] verdict;

    private int cube = 1;
    private int state = 1;

    OpenPaths(Gates gates, Trail trail) {
        this.gates = gates;
        this.trail = trail;
        verdict = new int[gates.circuit.nodeCount()];
    }

    void cubeGrew() {
        state++;
    }

    void cubeShrank() {
        cube++;
        state++;
    }

    boolean leadOut(int start) {
        if (verdict[start] == cube) {
            return false;
        }
        int node = start;
        int fanout = gates.fanoutStart[node];
        while (verdict[node] != -state && !gates.regions.isSeen(node)) {
            if (fanout == gates.fanoutStart[node + 1]) {
                verdict[node] = cube;
                if (path.isEmpty()) {
                    return false;
                }
                fanout = path.pop() + 1;
                node = path.pop();
            } else if (verdict[gates.fanoutGate[fanout]] == cube || isBarred(node, fanout)) {
                fanout++;
            } else {
                path.add(node);
                path.add(fanout);
                node = gates.fanoutGate[fanout];
                fanout = gates.fanoutStart[node];
            }
        }
        while (!path.isEmpty()) {
            path.pop();
            verdict[path.pop()] = -state;
        }
        return true;
    }

    private boolean isBarred(int node, int fanout) {
        int gate = gates.fanoutGate[fanout];
        if (!gates.circuit.carries(gate)) {
            return true;
        } else if (trail.value[4 * gate] == Trail.UNSET) {
            return false;
        }
        for (int pin = gates.pinStart[gate]; pin < gates.pinStart[gate + 1]; pin++) {
            if (gates.pinSource[pin] != node && trail.value[4 * gates.pinSource[pin]] == gates.controlling[gate]) {
                return true;
            }
        }
        return false;
    }
}
