package faultline.solver.cp;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.StuckAt;
import faultline.solver.simulation.Block;

/**
 * The circuit as set algebra (the thesis, section 5.5). Over a universe of up to 64 cases, a signal is the set of those in
 * which it is 1, held in a word. AND is intersection, OR union and NOT complement, and a line is stuck in some of the cases.
 */
final class SetCircuit {
    private final Circuit circuit;
    private final long[] ones;
    /** For each single fault, the cases that have it. */
    private final long[] present;

    private long steps;

    SetCircuit(Circuit circuit) {
        this.circuit = circuit;
        ones = new long[circuit.nodeCount()];
        present = new long[2 * (circuit.nodeCount() + circuit.pinCount())];
    }

    /** Puts a fault in exactly these cases. */
    void place(int stuckAt, long cases) {
        present[stuckAt] = cases;
    }

    void evaluate(Block vectors) {
        for (int node = 0; node < ones.length; node++) {
            ones[node] = afterFaults(node, node < circuit.inputCount() ? vectors.word(node) : gate(node));
        }
        steps += circuit.pinCount() + ones.length;
    }

    long atNode(int node) {
        return ones[node];
    }

    long atPin(int pin) {
        return afterFaults(circuit.branch(pin), ones[circuit.pinSource(pin)]);
    }

    long atOutput(int bit) {
        return ones[circuit.outputNode(bit)];
    }

    boolean isStuck(int line) {
        return (present[StuckAt.of(line, false)] | present[StuckAt.of(line, true)]) != 0;
    }

    /** The work since the last call. */
    long takeSteps() {
        long taken = steps;
        steps = 0;
        return taken;
    }

    private long afterFaults(int line, long signal) {
        return present[StuckAt.of(line, true)] | (signal & ~present[StuckAt.of(line, false)]);
    }

    private long gate(int node) {
        Logic logic = circuit.logic(node);
        boolean intersects = logic == Logic.AND || logic == Logic.NAND;
        long set = intersects ? -1L : 0;
        for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node); pin++) {
            set = intersects ? set & atPin(pin) : logic.isParity() ? set ^ atPin(pin) : set | atPin(pin);
        }
        return logic.isInverting() ? ~set : set;
    }
}
