package faultline.solver.sat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cones;
import faultline.solver.circuit.Fault;
import faultline.solver.circuit.Logic;
import faultline.solver.primitives.IntList;
import faultline.solver.primitives.IntMap;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One copy of the circuit in a formula, encoded only as far as it is asked about. A faulty copy shares the good copy's
 * literals wherever its fault cannot reach.
 */
final class Copy {
    private final Circuit circuit;
    private final Formula formula;
    private final Fault fault;
    private final BitSet affected;
    private final @Nullable Copy good;
    private final IntMap literals = new IntMap();
    private final IntList encoded = new IntList();

    /** The good copy. */
    Copy(Circuit circuit, Formula formula) {
        this.circuit = circuit;
        this.formula = formula;
        this.fault = Fault.NONE;
        this.affected = new BitSet();
        this.good = null;
    }

    Copy(Copy good, Fault fault) {
        this.circuit = good.circuit;
        this.formula = good.formula;
        this.fault = fault;
        this.affected = Cones.affectedBy(circuit, fault);
        this.good = good;
    }

    /** The nodes in which this copy may differ from the good one. */
    BitSet affected() {
        return affected;
    }

    /** The nodes that have a literal of this copy's own. */
    IntList encoded() {
        return encoded;
    }

    int literal(int node) {
        if (good != null && !affected.get(node)) {
            return good.literal(node);
        }
        if (literals.get(node) == 0) {
            encodeCone(node);
        }
        return literals.get(node);
    }

    private void encodeCone(int top) {
        IntList stack = new IntList();
        stack.add(top);
        while (!stack.isEmpty()) {
            int node = stack.last();
            if (literals.get(node) != 0) {
                stack.removeLast();
            } else if (!pushMissingSources(node, stack)) {
                literals.put(stack.removeLast(), encode(node));
                encoded.add(node);
            }
        }
    }

    private boolean pushMissingSources(int node, IntList stack) {
        int before = stack.size();
        for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node) && fault.valueOn(node) < 0; pin++) {
            int source = circuit.pinSource(pin);
            if ((good == null || affected.get(source)) && literals.get(source) == 0) {
                stack.add(source);
            }
        }
        return stack.size() > before;
    }

    private int encode(int node) {
        if (fault.valueOn(node) >= 0) {
            return Formula.constant(fault.valueOn(node) == 1);
        }
        if (circuit.logic(node) == Logic.INPUT) {
            return formula.newVariable();
        }
        int[] pins = new int[circuit.pinEnd(node) - circuit.pinStart(node)];
        for (int i = 0; i < pins.length; i++) {
            int pin = circuit.pinStart(node) + i;
            int stuck = fault.valueOn(circuit.nodeCount() + pin);
            pins[i] = stuck >= 0 ? Formula.constant(stuck == 1) : literal(circuit.pinSource(pin));
        }
        return formula.gate(circuit.logic(node), pins);
    }
}
