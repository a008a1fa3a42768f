package faultline.server.design.signoff;

import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * A netlist's gates in three values, at up to 16 moments at once. A value's low half has the moments at which it may be 0,
 * and its high half those at which it may be 1.
 */
final class GateValues {
    static final int MOMENTS = 16;
    static final int ZERO = 0xFFFF;
    static final int ONE = ~ZERO;
    static final int UNKNOWN = -1;

    /** In place of a pin's number. */
    static final int NO_PIN = -1;

    private final Netlist netlist;
    private final int[] values;
    private final BitSet latches = new BitSet();

    /** What is no gate gets its value from {@code sources}. */
    GateValues(Netlist netlist, IntUnaryOperator sources) {
        this.netlist = netlist;
        values = new int[netlist.signalCount()];
        netlist.special().latches().forEach(latch -> latches.set(netlist.signal(latch.signal())));
        BitSet unknown = new BitSet();
        netlist.special().unknowns().forEach(source -> unknown.set(netlist.signal(source.signal())));
        for (int position = 0; position < values.length; position++) {
            int signal = netlist.inOrder(position);
            values[signal] = unknown.get(signal)
                    ? UNKNOWN
                    : netlist.type(signal).isSetByVector() ? sources.applyAsInt(signal) : with(signal, NO_PIN, UNKNOWN);
        }
    }

    static int of(boolean value) {
        return value ? ONE : ZERO;
    }

    /** Whether it is known to be so at the moment. */
    static boolean is(int value, int moment, boolean level) {
        return (value >>> (level ? moment : MOMENTS + moment) & 1) == 0;
    }

    /** This value, known to be the level at one more moment. */
    static int knowing(int value, int moment, boolean level) {
        return value & ~(1 << (level ? moment : MOMENTS + moment));
    }

    int get(int signal) {
        return values[signal];
    }

    void set(int signal, int value) {
        values[signal] = value;
    }

    boolean isLatch(int signal) {
        return latches.get(signal);
    }

    /** The gate's output, if one pin had another value. */
    int with(int gate, int pin, int value) {
        int[] in = new int[netlist.pinCount(gate)];
        for (int i = 0; i < in.length; i++) {
            in[i] = i == pin ? value : values[netlist.pinSource(gate, i)];
        }
        if (latches.get(gate)) {
            // A latch that opens in every cycle passes its data on.
            int closed = ~in[0] >>> MOMENTS;
            return in[1] | closed | closed << MOMENTS;
        }
        GateType type = netlist.type(gate);
        int result = switch (type) {
            case AND, NAND, BUF, NOT, VDD, GND -> Arrays.stream(in).reduce(ONE, GateValues::and);
            case OR, NOR -> Arrays.stream(in).reduce(ZERO, (a, b) -> not(and(not(a), not(b))));
            case XOR, XNOR -> Arrays.stream(in).reduce(ZERO, (a, b) -> choose(a, not(b), b));
            case MUX -> netlist.isMuxLowFirst() ? choose(in[0], in[2], in[1]) : choose(in[0], in[1], in[2]);
            case LUT -> lookUp(netlist.definition(gate).table(), 0, in, in.length);
            case INPUT, DFF, DFFRSE, BROKEN -> throw new IllegalArgumentException(type + " has no function");
        };
        return switch (type) {
            case NAND, NOT, GND, NOR, XNOR -> not(result);
            default -> result;
        };
    }

    private static int lookUp(BigInteger table, int firstRow, int[] in, int pins) {
        if (pins == 0) {
            return of(table.testBit(firstRow));
        }
        int last = pins - 1;
        return choose(in[last], lookUp(table, firstRow + (1 << last), in, last), lookUp(table, firstRow, in, last));
    }

    private static int not(int value) {
        return Integer.rotateLeft(value, MOMENTS);
    }

    private static int and(int a, int b) {
        return (a & b & ONE) | ((a | b) & ZERO);
    }

    private static int choose(int select, int high, int low) {
        int mayBeOne = select & ONE;
        int mayBeZero = select & ZERO;
        return (high & (mayBeOne | not(mayBeOne))) | (low & (mayBeZero | not(mayBeZero)));
    }
}
