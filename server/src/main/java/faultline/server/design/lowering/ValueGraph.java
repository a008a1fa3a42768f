package faultline.server.design.lowering;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The values that a netlist's signals take at the moments of a test, each 0, 1 or unknown. A value is a number, comes after
 * its sources, and is shared by every moment that would work it out alike. So only logic that differs is copied.
 */
final class ValueGraph {
    static final int ZERO = 0;
    static final int ONE = 1;
    static final int UNKNOWN = 2;

    enum Op {
        CONSTANT,
        /** A bit of the circuit's vector. */
        INPUT,
        /** A gate of the netlist, on these pins. */
        GATE,
        /** Its source, on a line that may be stuck. */
        LINE,
        /** Its first source, on a line that may be slow to leave the second. */
        SLOW_LINE,
        /** 1 in a part that has this bridge. */
        BRIDGE,
        NOT,
        AND,
        OR,
        CHOICE
    }

    /** The subject is the bit, the gate's signal, the line or the bridge's index. */
    record Value(Op op, int subject, ImmutableIntArray sources) {
        int source(int index) {
            return sources.get(index);
        }
    }

    private final List<Value> values = new ArrayList<>();
    private final Map<Value, Integer> numbers = new HashMap<>();

    ValueGraph() {
        IntStream.of(ZERO, ONE, UNKNOWN).forEach(constant -> add(Op.CONSTANT, constant));
    }

    static int of(boolean level) {
        return level ? ONE : ZERO;
    }

    int size() {
        return values.size();
    }

    Value get(int value) {
        return values.get(value);
    }

    int add(Op op, int subject, int... sources) {
        return numbers.computeIfAbsent(new Value(op, subject, ImmutableIntArray.copyOf(sources)), value -> {
            values.add(value);
            return values.size() - 1;
        });
    }

    int not(int a) {
        return a == UNKNOWN ? a : a <= ONE ? ONE - a : get(a).op == Op.NOT ? get(a).source(0) : add(Op.NOT, 0, a);
    }

    /** 1 where the value is this level. */
    int is(int a, boolean level) {
        return level ? a : not(a);
    }

    int and(int a, int b) {
        return a == ZERO || b == ONE || a == b ? a : b == ZERO || a == ONE ? b : add(Op.AND, 0, a, b);
    }

    int or(int a, int b) {
        return a == ONE || b == ZERO || a == b ? a : b == ONE || a == ZERO ? b : add(Op.OR, 0, a, b);
    }

    /** Under an unknown select it is known only where both agree. */
    int choice(int select, int high, int low) {
        if (select == ONE || high == low) {
            return high;
        }
        return select == ZERO
                ? low
                : high == ONE && low == ZERO
                        ? select
                        : high == ZERO && low == ONE ? not(select) : add(Op.CHOICE, 0, select, high, low);
    }

    /** What a signal is while it changes from one value to another. */
    int between(int a, int b) {
        return choice(UNKNOWN, a, b);
    }

    /** The value, unless the other one is unknown. */
    int ifKnown(int other, int value) {
        return choice(and(other, not(other)), UNKNOWN, value);
    }
}
