package faultline.solver.circuit;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntStack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Builds a {@link Circuit} from its inputs onwards. Each method returns the node that it adds. */
public final class CircuitBuilder {
    private final int inputCount;
    private final List<Logic> logic = new ArrayList<>();
    private final IntStack pinStart = new IntStack();
    private final IntStack pinSource = new IntStack();
    private final IntStack outputs = new IntStack();
    private final BitSet internal = new BitSet();
    private final BitSet sideConditions = new BitSet();
    private final IntIntHashMap rails = new IntIntHashMap();
    private final IntIntHashMap guards = new IntIntHashMap();
    private final IntIntHashMap taps = new IntIntHashMap();

    /** The inputs are the nodes from 0 up to {@code inputCount}. */
    public CircuitBuilder(int inputCount) {
        this.inputCount = inputCount;
        for (int input = 0; input < inputCount; input++) {
            add(Logic.INPUT);
        }
    }

    public int gate(Logic function, int... sources) {
        if (function == Logic.INPUT) {
            throw new IllegalArgumentException("an input is not a gate");
        }
        return add(function, sources);
    }

    /** A gate that has no faults: see {@link Circuit#isInternal}. */
    public int internalGate(Logic function, int... sources) {
        return hide(gate(function, sources));
    }

    /** Takes away the faults of a node and of its branches. */
    public int hide(int node) {
        internal.set(node);
        return node;
    }

    /** An internal node that has the source's good value in every part: see {@link Circuit#isTap}. */
    public int tap(int source) {
        if (!taps.containsKey(source)) {
            taps.put(source, internalGate(Logic.AND, source));
        }
        return taps.get(source);
    }

    /**
     * An internal buffer, with the promise that a fault which an output shows also has a path of changed nodes that avoids
     * it: see {@link Circuit#carries}.
     */
    public int sideCondition(int source) {
        int node = internalGate(Logic.AND, source);
        sideConditions.set(node);
        return node;
    }

    /**
     * Says that a node is one value between two rails, with the promise that a fault which an output shows has a path on which
     * each such node equals its rails, in the good circuit and in the faulty one: see {@link Circuit#rail}.
     */
    public void rails(int node, int least, int most) {
        rails.put(2 * node, most);
        rails.put(2 * node + 1, least);
    }

    public int nodeCount() {
        return logic.size();
    }

    /** Makes the faults of a node and of its branches act only while an earlier node's good value is theirs. */
    public void guard(int node, int guard) {
        guards.put(node, Objects.checkIndex(guard, node));
    }

    /** Adds a node of another circuit, given where that circuit's nodes are here. An input is here already. */
    public void copy(Circuit from, int node, IntUnaryOperator here) {
        int[] sources = IntStream.range(from.pinStart(node), from.pinEnd(node))
                .map(from::pinSource)
                .map(here)
                .toArray();
        if (from.isTap(node)) {
            tap(sources[0]);
        } else if (node >= from.inputCount()) {
            gate(from.logic(node), sources);
        }
        if (from.guard(node) >= 0) {
            guard(here.applyAsInt(node), here.applyAsInt(from.guard(node)));
        }
    }

    /** Adds the next bit of the response. */
    public int output(int source) {
        outputs.add(internalGate(Logic.AND, source));
        return outputs.peek();
    }

    /** The number that the next gate's first pin will get. */
    public int nextPin() {
        return pinSource.size();
    }

    public Circuit build() {
        int[] starts = Arrays.copyOf(pinStart.toArray(), logic.size() + 1);
        starts[logic.size()] = pinSource.size();
        Structure structure = new Structure(
                logic.toArray(Logic[]::new),
                starts,
                pinSource.toArray(),
                (BitSet) internal.clone(),
                (BitSet) sideConditions.clone(),
                asArray(rails, 2 * logic.size(), -1),
                asArray(guards, logic.size(), -1),
                asArray(taps, logic.size(), 0),
                inputCount);
        return new Circuit(structure, outputs.toArray(), List.of(), new BitSet());
    }

    private static int[] asArray(IntIntHashMap values, int length, int absent) {
        return IntStream.range(0, values.isEmpty() ? 0 : length)
                .map(index -> values.getOrDefault(index, absent))
                .toArray();
    }

    private int add(Logic function, int... sources) {
        pinStart.add(pinSource.size());
        for (int source : sources) {
            pinSource.add(Objects.checkIndex(source, logic.size()));
        }
        logic.add(function);
        return logic.size() - 1;
    }
}
