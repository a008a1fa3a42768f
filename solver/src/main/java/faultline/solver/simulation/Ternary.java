package faultline.solver.simulation;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.circuit.Logic;

/**
 * Three-valued simulation of one cube. A 0 or 1 that it finds holds under every filling. An X proves nothing: the value
 * may be the same under every filling all the same.
 */
public final class Ternary {
    private Ternary() {}

    /** Every node's value, 0, 1 or {@link Cube#X}, in a part with the fault. */
    public static byte[] values(Circuit circuit, Cube cube, Fault fault) {
        byte[] values = new byte[circuit.nodeCount()];
        for (int node = 0; node < values.length; node++) {
            int stuck = fault.valueOn(node);
            values[node] = (byte)
                    (stuck >= 0
                            ? stuck
                            : node < circuit.inputCount() ? cube.get(node) : evaluate(circuit, node, values, fault));
        }
        return values;
    }

    /** The response of a part with the fault, masked bits included. */
    public static Cube response(Circuit circuit, Cube cube, Fault fault) {
        byte[] values = values(circuit, cube, fault);
        return Cube.of(circuit.outputCount(), bit -> values[circuit.outputNode(bit)]);
    }

    static int evaluate(Circuit circuit, int gate, byte[] values, Fault fault) {
        Logic logic = circuit.logic(gate);
        int inversion = logic.isInverting() ? 1 : 0;
        int parity = 0;
        boolean unknown = false;
        for (int pin = circuit.pinStart(gate); pin < circuit.pinEnd(gate); pin++) {
            int stuck = fault.valueOn(circuit.nodeCount() + pin);
            int value = stuck >= 0 ? stuck : values[circuit.pinSource(pin)];
            if (value == logic.controllingValue() && !logic.isParity()) {
                return value ^ inversion;
            }
            unknown |= value == Cube.X;
            parity ^= value;
        }
        return unknown ? Cube.X : (logic.isParity() ? parity : 1 - logic.controllingValue()) ^ inversion;
    }
}
