package faultline.server.design.lowering;

import com.carrotsearch.hppc.IntIntHashMap;
import com.google.common.primitives.Ints;
import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.Proposition;
import faultline.grammar.netlist.Netlist;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Logic;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * Gates on values that may be unknown. Such a value is two nodes: the least that it can be, and the most. A known value has one
 * node as both.
 *
 * <p>A third node, the <em>sample</em>, is one value between them. It says nothing new, but gives the solver one path to follow.
 * If an AND or an OR is known in the good and in the faulty circuit and differs, so does one of its operands. So a fault that
 * shows has a path of samples that flip and are known. To keep that true, the sample of a choice is a sum of all its primes.
 */
final class Rails {
    private final CircuitBuilder builder;
    private final IntIntHashMap inverses = new IntIntHashMap();
    private final int zero;
    private final int one;

    record Bounds(int least, int most, int sample) {
        static Bounds of(int node) {
            return new Bounds(node, node, node);
        }

        boolean isKnown() {
            return least == most;
        }
    }

    Rails(CircuitBuilder builder) {
        this.builder = builder;
        zero = builder.internalGate(Logic.NAND);
        one = builder.internalGate(Logic.AND);
        inverses.put(zero, one);
        inverses.put(one, zero);
    }

    Bounds constant(boolean value) {
        return Bounds.of(value ? one : zero);
    }

    Bounds unknown() {
        return new Bounds(zero, one, zero);
    }

    Bounds not(Bounds a) {
        return new Bounds(not(a.most), not(a.least), not(a.sample));
    }

    Bounds and(List<Bounds> operands) {
        return each(operands, nodes -> join(Logic.AND, nodes));
    }

    Bounds or(List<Bounds> operands) {
        return each(operands, nodes -> join(Logic.OR, nodes));
    }

    Bounds choice(Bounds select, Bounds high, Bounds low) {
        if (high.equals(low)) {
            return high;
        }
        int sample = high.equals(unknown())
                ? low.sample
                : low.equals(unknown())
                        ? high.sample
                        : join(
                                Logic.OR,
                                join(Logic.AND, select.sample, high.sample),
                                join(Logic.AND, not(select.sample), low.sample),
                                select.isKnown() ? zero : join(Logic.AND, high.sample, low.sample));
        if (select.isKnown()) {
            return high.isKnown() && low.isKnown()
                    ? Bounds.of(sample)
                    : new Bounds(
                            choice(select.least, high.least, low.least),
                            choice(select.least, high.most, low.most),
                            sample);
        }
        return new Bounds(
                join(Logic.AND, join(Logic.OR, not(select.most), high.least), join(Logic.OR, select.least, low.least)),
                join(Logic.OR, join(Logic.AND, select.most, high.most), join(Logic.AND, not(select.least), low.most)),
                sample);
    }

    private int choice(int select, int high, int low) {
        return high == low ? high : join(Logic.OR, join(Logic.AND, select, high), join(Logic.AND, not(select), low));
    }

    /** A gate of the netlist, no more hopeful about unknown values than its function as written. */
    Bounds gate(Netlist netlist, int signal, List<Bounds> pins) {
        Optional<Proposition> written = netlist.written(signal);
        if (written.isPresent()) {
            return FlatProposition.of(written.get()).fold(this::constant, pins::get, this::apply);
        }
        return switch (netlist.type(signal)) {
            case AND, BUF -> and(pins);
            case NAND, NOT -> not(and(pins));
            case OR -> or(pins);
            case NOR -> not(or(pins));
            case XOR -> apply(Proposition.Operator.XOR, pins);
            case XNOR -> not(apply(Proposition.Operator.XOR, pins));
            case MUX ->
                netlist.isMuxLowFirst()
                        ? choice(pins.get(0), pins.get(2), pins.get(1))
                        : apply(Proposition.Operator.CHOICE, pins);
            case LUT -> table(netlist.definition(signal).table(), pins, new HashMap<>());
            default -> throw new IllegalArgumentException(netlist.type(signal) + " has no pin that could be unknown");
        };
    }

    /** The node that is 1 where the value is known in the good circuit and in the faulty one, and differs. */
    int differsFromGood(Bounds value) {
        int falls = join(Logic.AND, builder.tap(value.least), not(value.most));
        int rises = join(Logic.AND, not(builder.tap(value.most)), value.least);
        return join(
                Logic.AND,
                builder.internalGate(Logic.XOR, builder.tap(value.sample), value.sample),
                builder.sideCondition(join(Logic.OR, falls, rises)));
    }

    private Bounds apply(Proposition.Operator operator, List<Bounds> operands) {
        return switch (operator) {
            case NOT -> not(operands.get(0));
            case AND -> and(operands);
            case OR -> or(operands);
            case XOR -> operands.stream().reduce(this::xor).orElseThrow();
            case CHOICE -> choice(operands.get(0), operands.get(1), operands.get(2));
        };
    }

    private Bounds xor(Bounds a, Bounds b) {
        if (a.isKnown() && b.isKnown()) {
            return Bounds.of(builder.internalGate(Logic.XOR, a.least, b.least));
        }
        return b.isKnown() ? choice(b, not(a), a) : choice(a, not(b), b);
    }

    /** Splits on the last pin, and so recurses once for each pin. */
    private Bounds table(BigInteger rows, List<Bounds> pins, Map<List<Object>, Bounds> built) {
        if (pins.isEmpty()) {
            return constant(rows.testBit(0));
        }
        List<Object> key = List.of(rows, pins.size());
        Bounds result = built.get(key);
        if (result == null) {
            List<Bounds> rest = pins.subList(0, pins.size() - 1);
            BigInteger high = rows.shiftRight(1 << rest.size());
            BigInteger low = rows.xor(high.shiftLeft(1 << rest.size()));
            result = high.equals(low)
                    ? table(low, rest, built)
                    : choice(pins.get(rest.size()), table(high, rest, built), table(low, rest, built));
            built.put(key, result);
        }
        return result;
    }

    private static Bounds each(List<Bounds> operands, ToIntFunction<int[]> gate) {
        int least = gate.applyAsInt(operands.stream().mapToInt(Bounds::least).toArray());
        return operands.stream().allMatch(Bounds::isKnown)
                ? Bounds.of(least)
                : new Bounds(
                        least,
                        gate.applyAsInt(operands.stream().mapToInt(Bounds::most).toArray()),
                        gate.applyAsInt(
                                operands.stream().mapToInt(Bounds::sample).toArray()));
    }

    private int not(int node) {
        if (!inverses.containsKey(node)) {
            int inverse = builder.internalGate(Logic.NAND, node);
            inverses.put(node, inverse);
            inverses.put(inverse, node);
        }
        return inverses.get(node);
    }

    private int join(Logic logic, int... nodes) {
        int neutral = logic == Logic.AND ? one : zero;
        int[] rest =
                Arrays.stream(nodes).filter(node -> node != neutral).distinct().toArray();
        if (Ints.contains(rest, not(neutral))) {
            return not(neutral);
        }
        return rest.length == 0 ? neutral : rest.length == 1 ? rest[0] : builder.internalGate(logic, rest);
    }
}
