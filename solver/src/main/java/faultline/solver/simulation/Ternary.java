package faultline.solver.simulation;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.fault.Injection;
import java.util.function.IntUnaryOperator;

/**
 * Three-valued simulation of one cube. A 0 or 1 that it finds holds under every filling. An X proves nothing: the value
 * may be the same under every filling all the same.
 */
public final class Ternary {
    private static final Injection.Algebra ALGEBRA = new Injection.Algebra() {
        @Override
        public int constant(boolean value) {
            return value ? 1 : 0;
        }

        @Override
        public int gate(Logic logic, int... pins) {
            return evaluate(logic, 0, pins.length, pin -> pins[pin]);
        }
    };

    private Ternary() {}

    /** Every node's value, 0, 1 or {@link Cube#X}, in a part with the fault. */
    public static byte[] values(Circuit circuit, Cube cube, Fault fault) {
        byte[] good = new byte[circuit.nodeCount()];
        for (int node = 0; node < good.length; node++) {
            good[node] = (byte) (node < circuit.inputCount() ? cube.get(node) : evaluate(circuit, node, good));
        }
        byte[] values = fault.size() == 0 ? good : good.clone();
        fault.cone(circuit).stream()
                .forEach(node -> values[node] = (byte) evaluate(circuit, node, fault, values, good));
        return values;
    }

    /** The response of a part with the fault, masked bits included. */
    public static Cube response(Circuit circuit, Cube cube, Fault fault) {
        byte[] values = values(circuit, cube, fault);
        return Cube.of(circuit.outputCount(), bit -> values[circuit.outputNode(bit)]);
    }

    static int evaluate(Circuit circuit, int node, Fault fault, byte[] values, byte[] good) {
        return fault.hasSite(circuit, node)
                ? Injection.node(circuit, fault, node, source -> values[source], other -> good[other], ALGEBRA)
                : evaluate(circuit, node, values);
    }

    static int evaluate(Circuit circuit, int gate, byte[] values) {
        return evaluate(
                circuit.logic(gate),
                circuit.pinStart(gate),
                circuit.pinEnd(gate),
                pin -> values[circuit.pinSource(pin)]);
    }

    private static int evaluate(Logic logic, int firstPin, int endPin, IntUnaryOperator pinValue) {
        int inversion = logic.isInverting() ? 1 : 0;
        int parity = 0;
        boolean unknown = false;
        for (int pin = firstPin; pin < endPin; pin++) {
            int value = pinValue.applyAsInt(pin);
            if (value == logic.controllingValue() && !logic.isParity()) {
                return value ^ inversion;
            }
            unknown |= value == Cube.X;
            parity ^= value;
        }
        return unknown ? Cube.X : (logic.isParity() ? parity : 1 - logic.controllingValue()) ^ inversion;
    }
}
