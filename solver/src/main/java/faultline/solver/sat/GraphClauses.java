package faultline.solver.sat;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Logic;
import java.util.Arrays;

/** Writes the nodes of a {@link LogicGraph} into a {@link Formula}, each when it is first needed. */
final class GraphClauses {
    private final LogicGraph graph;
    private final Formula formula;
    private final IntIntHashMap literals = new IntIntHashMap();

    GraphClauses(LogicGraph graph, Formula formula) {
        this.graph = graph;
        this.formula = formula;
        literals.put(Formula.TRUE, Formula.TRUE);
    }

    Formula formula() {
        return formula;
    }

    /** The formula's literal for one of the graph, or 0 if it has not been needed. */
    int existing(int literal) {
        return Integer.signum(literal) * literals.get(Math.abs(literal));
    }

    int literal(int literal) {
        if (existing(literal) == 0) {
            write(Math.abs(literal));
        }
        return existing(literal);
    }

    private void write(int top) {
        IntStack stack = new IntStack();
        stack.add(top);
        while (!stack.isEmpty()) {
            int node = stack.peek();
            int[] operands = graph.pins(node);
            for (int operand : operands) {
                if (existing(operand) == 0) {
                    stack.add(Math.abs(operand));
                }
            }
            if (stack.peek() == node && literals.get(stack.pop()) == 0) {
                int[] pins = new int[operands.length];
                Arrays.setAll(pins, i -> existing(operands[i]));
                literals.put(
                        node,
                        graph.isInput(node)
                                ? formula.newVariable()
                                : formula.gate(graph.isXor(node) ? Logic.XOR : Logic.AND, pins));
            }
        }
    }
}
