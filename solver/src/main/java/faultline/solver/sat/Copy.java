package faultline.solver.sat;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cones;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.Injection;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One copy of the circuit in a {@link LogicGraph}, built only as far as it is asked about. A faulty copy shares the good
 * copy's literals wherever its fault cannot reach, or has died out.
 */
final class Copy {
    private static final int STEPS_PER_NODE = 8;

    final Circuit circuit;
    final LogicGraph graph;

    private final Equivalences equivalences;
    private final Fault fault;
    private final BitSet affected;
    private final @Nullable Copy good;
    private final IntIntHashMap literals = new IntIntHashMap();
    private final IntStack built = new IntStack();

    /** The good copy. */
    Copy(Circuit circuit, Equivalences equivalences) {
        this.circuit = circuit;
        this.graph = new LogicGraph();
        this.equivalences = equivalences;
        this.fault = Fault.NONE;
        this.affected = new BitSet();
        this.good = null;
    }

    Copy(Copy good, Fault fault) {
        this(good, fault, fault.cone(good.circuit));
    }

    private Copy(Copy good, Fault fault, BitSet affected) {
        this.circuit = good.circuit;
        this.graph = good.graph;
        this.equivalences = good.equivalences;
        this.fault = fault;
        this.affected = affected;
        this.good = good;
    }

    /** A copy in which these nodes take any values, whatever their pins say. */
    static Copy withFree(Copy good, BitSet nodes) {
        Copy copy = new Copy(good, Fault.NONE, Cones.fanout(good.circuit, nodes));
        nodes.stream().forEach(node -> copy.literals.put(node, good.graph.newInput()));
        return copy;
    }

    /** The good copy under a cube, whose bits are constants. */
    static Copy under(Circuit circuit, Cube cube) {
        Copy copy = new Copy(circuit, new Equivalences());
        for (int bit : cube.specified()) {
            copy.literals.put(bit, cube.get(bit) == 1 ? Formula.TRUE : Formula.FALSE);
        }
        return copy;
    }

    /** The nodes in which this copy may differ from the good one. */
    BitSet affected() {
        return affected;
    }

    /** The nodes that have a literal in this copy. */
    IntStack built() {
        return built;
    }

    int literal(int node) {
        if (good != null && !affected.get(node)) {
            return good.literal(node);
        }
        if (literals.get(node) == 0) {
            buildCone(node);
        }
        return literals.get(node);
    }

    /** Takes in an equivalence that was proven after the node was built. */
    void rebuild(int node) {
        literals.put(node, build(node));
    }

    private void buildCone(int top) {
        IntStack stack = new IntStack();
        stack.add(top);
        while (!stack.isEmpty()) {
            int node = stack.peek();
            if (literals.get(node) != 0) {
                stack.pop();
            } else if (!pushMissingSources(node, stack)) {
                literals.put(stack.pop(), build(node));
                built.add(node);
            }
        }
    }

    private boolean pushMissingSources(int node, IntStack stack) {
        int before = stack.size();
        if (good == null && equivalences.has(node)) {
            pushIfMissing(equivalences.representative(node), stack);
        } else if (fault.valueOn(node) < 0 || circuit.guard(node) >= 0) {
            for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node); pin++) {
                pushIfMissing(circuit.pinSource(pin), stack);
            }
        }
        return stack.size() > before;
    }

    private void pushIfMissing(int node, IntStack stack) {
        if (node != Equivalences.ZERO && (good == null || affected.get(node)) && literals.get(node) == 0) {
            stack.add(node);
        }
    }

    private int build(int node) {
        graph.count(STEPS_PER_NODE);

        if (good == null && equivalences.has(node)) {
            int representative = equivalences.representative(node);
            int same = representative == Equivalences.ZERO ? Formula.FALSE : literal(representative);
            return equivalences.isComplement(node) ? -same : same;
        }
        if (good == null) {
            return node < circuit.inputCount()
                    ? graph.newInput()
                    : Injection.node(circuit, fault, node, this::literal, this::literal, graph);
        }
        boolean asInGood = !fault.hasSite(circuit, node);
        for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node) && asInGood; pin++) {
            asInGood = literal(circuit.pinSource(pin)) == good.literal(circuit.pinSource(pin));
        }
        return asInGood
                ? good.literal(node)
                : Injection.node(circuit, fault, node, this::literal, good::literal, graph);
    }
}
