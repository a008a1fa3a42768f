package faultline.solver.sequential;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.fault.StuckAt;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A machine's logic as ANDs of two literals, with buffers and inverters folded away. In a row of values, index {@code l} says
 * where literal l is 1, and {@code l ^ 1} where it is 0. Node 0 is the constant 1, the inputs follow, and the outputs come last.
 */
final class AndGraph {
    /** A buffer with more loads stays a node, so that its faults are forced in one place. */
    private static final int MOST_FOLDED_LOADS = 4;

    private static final int NONE = -1;

    final Machine machine;
    final int firstState;
    final int firstGate;
    final int firstOutput;
    final int firstNextState;
    final int size;

    /** The literal on each pin. Node n has the pins 2n and 2n + 1. */
    final int[] pins;

    private final Circuit circuit;
    private final int[] literalOfNode;
    private final BitSet folded = new BitSet();

    /** For each pin of the circuit, up to two pins here, each doubled and plus 1 if it is inverted. */
    private final int[] copiesOfPin;

    private final IntStack added = new IntStack();

    AndGraph(Machine machine) {
        this.machine = machine;
        circuit = machine.logic();
        literalOfNode = new int[circuit.nodeCount()];
        copiesOfPin = new int[2 * circuit.pinCount()];
        Arrays.fill(copiesOfPin, NONE);
        firstState = 1 + machine.inputs();
        firstGate = 1 + circuit.inputCount();
        added.add(new int[2 * firstGate]);
        BitSet outputs = new BitSet();
        IntStream.range(0, circuit.outputCount()).forEach(bit -> outputs.set(circuit.outputNode(bit)));
        for (int node = outputs.nextClearBit(0); node < circuit.nodeCount(); node = outputs.nextClearBit(node + 1)) {
            literalOfNode[node] = add(node, circuit.fanoutCount(node) > MOST_FOLDED_LOADS);
        }
        firstOutput = added.size() / 2;
        for (int bit = 0; bit < circuit.outputCount(); bit++) {
            literalOfNode[circuit.outputNode(bit)] = add(circuit.outputNode(bit), true);
        }
        pins = added.toArray();
        size = pins.length / 2;
        firstNextState = size - machine.states();
    }

    /** Told of a pin whose literal a fault holds at a value. */
    interface Forcing {
        void force(int pin, boolean value);
    }

    /** The literal that has a line's good value. */
    int literal(int line) {
        return literalOfNode[circuit.driver(line)];
    }

    /** A fault nearer the outputs is told of later, and wins. */
    void force(Fault fault, Forcing forcing) {
        List<Fault> singles = fault.isSingle()
                ? List.of(fault)
                : fault.singles().stream()
                        .sorted(Comparator.comparingInt(this::depth))
                        .toList();
        for (Fault single : singles) {
            IntStack pending = IntStack.from(StuckAt.of(single.line(), single.value()));
            while (!pending.isEmpty()) {
                int stuck = pending.pop();
                force(StuckAt.line(stuck), StuckAt.value(stuck), forcing, pending);
            }
        }
    }

    private int depth(Fault single) {
        return 2 * circuit.firstAffected(single.line()) + (circuit.isStem(single.line()) ? 1 : 0);
    }

    private void force(int line, boolean value, Forcing forcing, IntStack pending) {
        int node = circuit.firstAffected(line);
        if (circuit.isStem(line) && !folded.get(node)) {
            int literal = literalOfNode[node];
            forcing.force(literal & ~1, value == (literal % 2 == 0));
            forcing.force(literal | 1, value == (literal % 2 == 0));
        } else if (circuit.isStem(line)) {
            for (int fanout = circuit.fanoutStart(node); fanout < circuit.fanoutEnd(node); fanout++) {
                pending.push(StuckAt.of(circuit.branch(circuit.fanoutPin(fanout)), value));
            }
        } else if (copiesOfPin[2 * circuit.pinOf(line)] == NONE) {
            pending.push(StuckAt.of(node, value != circuit.logic(node).isInverting()));
        } else {
            for (int copy = 2 * circuit.pinOf(line);
                    copy < 2 * circuit.pinOf(line) + 2 && copiesOfPin[copy] != NONE;
                    copy++) {
                forcing.force(copiesOfPin[copy] >> 1, value == (copiesOfPin[copy] % 2 == 0));
            }
        }
    }

    private int add(int node, boolean isKept) {
        Logic logic = circuit.logic(node);
        int first = circuit.pinStart(node);
        int count = circuit.pinEnd(node) - first;
        int inverts = logic.isInverting() ? 1 : 0;
        if (count < 2) {
            int empty = logic == Logic.AND || logic == Logic.NAND ? 0 : 1;
            int literal = logic == Logic.INPUT ? 2 * (1 + node) : (count == 0 ? empty : source(first)) ^ inverts;
            folded.set(node, !isKept);
            return isKept ? and(literal, literal) : literal;
        }
        int dual = logic.controllingValue();
        int result = source(first) ^ dual;
        for (int pin = first + 1; pin < first + count; pin++) {
            int next = source(pin) ^ dual;
            int at = added.size();
            if (pin == first + 1) {
                copy(first, at, dual, logic.isParity() ? 2 * (at + 2) + 1 : NONE);
            }
            if (logic.isParity()) {
                copy(pin, at + 1, 1, 2 * (at + 3));
                result = and(and(result, next ^ 1) ^ 1, and(result ^ 1, next) ^ 1) ^ 1;
            } else {
                copy(pin, at + 1, dual, NONE);
                result = and(result, next);
            }
        }
        return result ^ dual ^ inverts;
    }

    private void copy(int circuitPin, int pin, int inverted, int second) {
        copiesOfPin[2 * circuitPin] = 2 * pin + inverted;
        copiesOfPin[2 * circuitPin + 1] = second;
    }

    private int source(int pin) {
        return literalOfNode[circuit.pinSource(pin)];
    }

    private int and(int one, int other) {
        added.add(one, other);
        return added.size() - 2;
    }
}
