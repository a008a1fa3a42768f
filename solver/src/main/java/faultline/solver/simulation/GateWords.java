package faultline.solver.simulation;

import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.fault.Injection;
import java.util.function.IntToLongFunction;

/** Evaluates a circuit's gates on words. By De Morgan every gate is an AND or a parity, with inversions around it. */
final class GateWords {
    private static final int INVERT_OUTPUT = 1;
    private static final int INVERT_PINS = 2;
    private static final int PARITY = 4;

    private final Circuit circuit;
    private final byte[] code;
    private final int[] pinStart;
    private final int[] pinSource;

    GateWords(Circuit circuit) {
        this.circuit = circuit;
        code = new byte[circuit.nodeCount()];
        pinStart = circuit.pinStarts();
        pinSource = circuit.pinSources();
        for (int node = 0; node < code.length; node++) {

            code[node] = (byte)
                    switch (circuit.logic(node)) {
                        case INPUT, AND -> 0;
                        case NAND -> INVERT_OUTPUT;
                        case OR -> INVERT_PINS | INVERT_OUTPUT;
                        case NOR -> INVERT_PINS;
                        case XOR -> PARITY;
                        case XNOR -> PARITY | INVERT_OUTPUT;
                    };
        }
    }

    long evaluate(int gate, long[] values) {
        int kind = code[gate];
        int end = pinStart[gate + 1];
        long result;
        if (kind < PARITY) {
            long invert = -(long) (kind >> 1);
            result = -1L;
            for (int pin = pinStart[gate]; pin < end; pin++) {
                result &= values[pinSource[pin]] ^ invert;
            }
        } else {
            result = 0;
            for (int pin = pinStart[gate]; pin < end; pin++) {
                result ^= values[pinSource[pin]];
            }
        }
        return result ^ -(long) (kind & INVERT_OUTPUT);
    }

    /** A node's value in a part with the fault, given its sources' values there. */
    long evaluate(int node, Fault fault, long[] good, IntToLongFunction source) {
        int kind = code[node];
        long invert = -(long) (kind >> 1 & 1);
        long result = node < circuit.inputCount() ? good[node] : kind < PARITY ? -1L : 0;
        for (int pin = pinStart[node]; pin < pinStart[node + 1]; pin++) {
            long value = Injection.line(circuit, fault, circuit.branch(pin), good, source.applyAsLong(pinSource[pin]));
            result = kind < PARITY ? result & (value ^ invert) : result ^ value;
        }
        return Injection.line(circuit, fault, node, good, result ^ -(long) (kind & INVERT_OUTPUT));
    }

    /** The lanes in which flipping this pin alone flips its gate. */
    long sensitivity(int gate, int pin, long[] values) {
        int kind = code[gate];
        long lanes = -1L;
        if (kind < PARITY) {
            long invert = -(long) (kind >> 1);
            for (int other = pinStart[gate]; other < pinStart[gate + 1]; other++) {
                lanes &= other == pin ? -1L : values[pinSource[other]] ^ invert;
            }
        }
        return lanes;
    }
}
