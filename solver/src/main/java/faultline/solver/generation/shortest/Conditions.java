package faultline.solver.generation.shortest;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cones;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.fault.Injection;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Turns a goal into its condition. Two parts are one circuit with a switch that chooses between their faults, and they
 * differ where an output depends on the switch. That dependence is carried from gate to gate, so that it is known to
 * pass an XOR, or to be blocked, even where the values themselves are unknown.
 */
final class Conditions implements Injection.Algebra {
    private static final int SWITCH = -1;

    private final Circuit circuit;
    private final NamedUnknowns expressions = new NamedUnknowns(1000);
    private final int[] good;
    private final BitSet built = new BitSet();

    private Conditions(Circuit circuit) {
        this.circuit = circuit;
        good = new int[circuit.nodeCount()];
    }

    static Condition of(Circuit circuit, Goal goal) {
        Conditions builder = new Conditions(circuit);
        int all = builder.expressions.and(builder.holding(circuit.constraints()), builder.holding(goal.values()));
        for (Goal.Pair pair : goal.pairs()) {
            all = builder.expressions.and(all, builder.differing(pair));
        }
        return new Condition(builder.expressions, all);
    }

    private int holding(List<Constraint> values) {
        BitSet nodes = new BitSet();
        values.forEach(value -> nodes.set(value.node()));
        buildGood(Cones.fanin(circuit, nodes));
        int all = NamedUnknowns.TRUE;
        for (Constraint value : values) {
            all = expressions.and(all, good[value.node()] ^ (value.value() ? 0 : 1));
        }
        return all;
    }

    private void buildGood(BitSet nodes) {
        nodes.andNot(built);
        built.or(nodes);
        nodes.stream().forEach(node -> good[node] = valueOf(node, pin -> good[circuit.pinSource(pin)]));
    }

    private int differing(Goal.Pair pair) {
        BitSet affected = pair.a().cone(circuit);
        affected.or(pair.b().cone(circuit));
        BitSet outputs = new BitSet();
        affected.stream().filter(node -> circuit.visibleBit(node) >= 0).forEach(outputs::set);
        BitSet around = Cones.fanin(circuit, outputs);
        affected.and(around);
        around.andNot(affected);
        IntStream.concat(pair.a().guards(circuit), pair.b().guards(circuit)).forEach(around::set);
        buildGood(Cones.fanin(circuit, around));

        int[] switched = good.clone();
        int isB = expressions.variable(SWITCH);
        affected.stream().forEach(node -> {
            int value = valueOf(node, pin -> stuck(switched[circuit.pinSource(pin)], circuit.branch(pin), pair, isB));
            switched[node] = stuck(value, node, pair, isB);
        });
        int[] differences = differences(
                isB >> 1, outputs.stream().map(node -> switched[node] >> 1).toArray());
        return outputs.stream()
                .map(node -> differences[switched[node] >> 1])
                .reduce(NamedUnknowns.FALSE, expressions::or);
    }

    private int valueOf(int node, IntUnaryOperator pinValue) {
        return node < circuit.inputCount()
                ? expressions.variable(node)
                : gate(circuit.logic(node), circuit.pinStart(node), circuit.pinEnd(node), pinValue);
    }

    @Override
    public int constant(boolean value) {
        return value ? NamedUnknowns.TRUE : NamedUnknowns.FALSE;
    }

    @Override
    public int gate(Logic logic, int... pins) {
        return gate(logic, 0, pins.length, pin -> pins[pin]);
    }

    private int gate(Logic logic, int firstPin, int endPin, IntUnaryOperator pinValue) {
        int inversion = logic.controllingValue();
        int result = logic.isParity() ? NamedUnknowns.FALSE : NamedUnknowns.TRUE;
        for (int pin = firstPin; pin < endPin; pin++) {
            int value = pinValue.applyAsInt(pin);
            result = logic.isParity() ? expressions.xor(result, value) : expressions.and(result, value ^ inversion);
        }
        return result ^ inversion ^ (logic.isInverting() ? 1 : 0);
    }

    private int stuck(int value, int line, Goal.Pair pair, int isB) {
        return switchedIn(pair.b(), line, isB, switchedIn(pair.a(), line, isB ^ 1, value));
    }

    /** A fault pulls its line only one way, so an OR or an AND is enough to switch it in. */
    private int switchedIn(Fault fault, int line, int when, int value) {
        if (fault.valueOn(line) < 0) {
            return value;
        }
        int faulty = Injection.line(
                circuit, fault, line, node -> good[node], this, () -> constant(fault.valueOn(line) == 0));
        return fault.valueOn(line) == 1
                ? expressions.or(value, expressions.and(faulty, when))
                : expressions.and(value, expressions.or(faulty, when ^ 1));
    }

    /** For the given nodes and all below them, the literal that is true where the switch changes the node. */
    private int[] differences(int switchNode, int[] tops) {
        int count = expressions.size();
        BitSet needed = new BitSet();
        Arrays.stream(tops).forEach(needed::set);
        for (int node = needed.length() - 1; node > switchNode; node = needed.previousSetBit(node - 1)) {
            if (expressions.kind(node) != NamedUnknowns.Kind.VARIABLE) {
                needed.set(expressions.left(node) >> 1);
                needed.set(expressions.right(node) >> 1);
            }
        }
        int[] inA = new int[count];
        Arrays.setAll(inA, node -> 2 * node);
        int[] inB = inA.clone();
        int[] differs = new int[count];
        inA[switchNode] = NamedUnknowns.FALSE;
        inB[switchNode] = NamedUnknowns.TRUE;
        differs[switchNode] = NamedUnknowns.TRUE;
        for (int node = needed.nextSetBit(switchNode + 1); node >= 0; node = needed.nextSetBit(node + 1)) {
            if (expressions.kind(node) != NamedUnknowns.Kind.VARIABLE) {
                split(node, inA, inB, differs);
            }
        }
        return differs;
    }

    private void split(int node, int[] inA, int[] inB, int[] differs) {
        int x = expressions.left(node);
        int y = expressions.right(node);
        int xInB = Condition.through(inB, x);
        int yInA = Condition.through(inA, y);
        if (expressions.kind(node) == NamedUnknowns.Kind.XOR) {
            inA[node] = expressions.xor(Condition.through(inA, x), yInA);
            inB[node] = expressions.xor(xInB, Condition.through(inB, y));
            differs[node] = expressions.xor(differs[x >> 1], differs[y >> 1]);
        } else {
            inA[node] = expressions.and(Condition.through(inA, x), yInA);
            inB[node] = expressions.and(xInB, Condition.through(inB, y));
            // First x changes while y is as in A, then y changes while x is as in B.
            differs[node] =
                    expressions.xor(expressions.and(differs[x >> 1], yInA), expressions.and(differs[y >> 1], xInB));
        }
        if (inA[node] >> 1 == inB[node] >> 1) {
            differs[node] = inA[node] ^ inB[node];
        }
    }
}
