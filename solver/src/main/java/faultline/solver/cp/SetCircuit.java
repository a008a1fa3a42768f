package faultline.solver.cp;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.StuckAt;
import faultline.solver.simulation.Block;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The circuit as set algebra (the thesis, section 5.5). Over a universe of up to 64 cases, a signal is the set of those in
 * which it is 1, held in a word. AND is intersection, OR union and NOT complement, and a line is stuck in some of the cases.
 */
final class SetCircuit {
    private final Circuit circuit;
    private final long[] ones;

    /** The same in the good circuit. */
    private final long[] good;

    private @Nullable Block goodFor;
    /** For each single fault, the cases that have it. */
    private final long[] present;

    private long steps;

    SetCircuit(Circuit circuit) {
        this.circuit = circuit;
        ones = new long[circuit.nodeCount()];
        good = new long[circuit.nodeCount()];
        present = new long[2 * (circuit.nodeCount() + circuit.pinCount())];
    }

    /** Puts a fault in exactly these cases. */
    void place(int stuckAt, long cases) {
        present[stuckAt] = cases;
    }

    void evaluate(Block vectors) {
        for (int node = 0; node < ones.length && !vectors.equals(goodFor); node++) {
            good[node] =
                    node < circuit.inputCount() ? vectors.word(node) : gate(node, pin -> good[circuit.pinSource(pin)]);
        }
        goodFor = vectors;
        for (int node = 0; node < ones.length; node++) {
            ones[node] = afterFaults(
                    node, node < circuit.inputCount() || circuit.isTap(node) ? good[node] : gate(node, this::atPin));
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

    boolean hasFault(int line) {
        return (present[StuckAt.of(line, false)] | present[StuckAt.of(line, true)]) != 0;
    }

    /** Whether a fault holds the line in one case, whatever arrives on it. */
    boolean isStuck(int line, int chosen) {
        return ((afterFaults(line, 0) ^ afterFaults(line, -1L)) >>> chosen & 1) == 0;
    }

    /** The work since the last call. */
    long takeSteps() {
        long taken = steps;
        steps = 0;
        return taken;
    }

    private long afterFaults(int line, long signal) {
        int guard = circuit.guard(line);
        long high = present[StuckAt.of(line, true)] & (guard < 0 ? -1L : good[guard]);
        long low = present[StuckAt.of(line, false)] & (guard < 0 ? -1L : ~good[guard]);
        return high | (signal & ~low);
    }

    private long gate(int node, IntToLongFunction atPin) {
        Logic logic = circuit.logic(node);
        boolean intersects = logic == Logic.AND || logic == Logic.NAND;
        long set = intersects ? -1L : 0;
        for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node); pin++) {
            long cases = atPin.applyAsLong(pin);
            set = intersects ? set & cases : logic.isParity() ? set ^ cases : set | cases;
        }
        return logic.isInverting() ? ~set : set;
    }
}
