package faultline.solver.fault;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

/**
 * What a fault does to a circuit. Every simulator and encoder of the first engine builds its faulty part from this.
 *
 * <p>A fault pulls each of its lines towards its value: a 0 is ANDed into the line, and a 1 is ORed. If the line has a
 * {@link Circuit#guard}, the guard's good value takes the place of that constant. So the fault acts only while the guard
 * has the fault's value, as a slow line keeps only the value that it had before.
 */
public final class Injection {
    private Injection() {}

    /** A way to compute with values that are ints: literals of a formula, say. */
    public interface Algebra {
        int constant(boolean value);

        int gate(Logic logic, int... pins);
    }

    /** A node's value in a part with the fault, from its sources' values there. An input's own value is its good one. */
    public static int node(
            Circuit circuit, Fault fault, int node, IntUnaryOperator source, IntUnaryOperator good, Algebra algebra) {
        return line(circuit, fault, node, good, algebra, () -> {
            if (node < circuit.inputCount() || circuit.isTap(node)) {
                return good.applyAsInt(node < circuit.inputCount() ? node : circuit.pinSource(circuit.pinStart(node)));
            }
            int[] pins = new int[circuit.pinEnd(node) - circuit.pinStart(node)];
            for (int i = 0; i < pins.length; i++) {
                int pin = circuit.pinStart(node) + i;
                pins[i] = line(
                        circuit,
                        fault,
                        circuit.branch(pin),
                        good,
                        algebra,
                        () -> source.applyAsInt(circuit.pinSource(pin)));
            }
            return algebra.gate(circuit.logic(node), pins);
        });
    }

    /** A line's value in a part with the fault. What arrives on it is asked for only if that matters. */
    public static int line(
            Circuit circuit, Fault fault, int line, IntUnaryOperator good, Algebra algebra, IntSupplier arriving) {
        int value = fault.valueOn(line);
        if (value < 0) {
            return arriving.getAsInt();
        }
        int guard = circuit.guard(line);
        return guard < 0
                ? algebra.constant(value == 1)
                : algebra.gate(value == 1 ? Logic.OR : Logic.AND, arriving.getAsInt(), good.applyAsInt(guard));
    }

    /** The same on 64 lanes. */
    public static long line(Circuit circuit, Fault fault, int line, long[] good, long arriving) {
        int value = fault.valueOn(line);
        return value < 0 ? arriving : arriving ^ changing(circuit, StuckAt.of(line, value == 1), good, arriving);
    }

    /** The lanes in which a single fault changes what arrives on its line. */
    public static long changing(Circuit circuit, int stuckAt, long[] good, long arriving) {
        int guard = circuit.guard(StuckAt.line(stuckAt));
        long value = StuckAt.word(stuckAt);
        return (arriving ^ value) & (guard < 0 ? -1L : ~(good[guard] ^ value));
    }

    /** The good values, each {@code 2 * node + value}, that together excite a single fault. */
    public static int[] excitation(Circuit circuit, int stuckAt) {
        int line = StuckAt.line(stuckAt);
        int opposite = 2 * circuit.driver(line) + 1 - (stuckAt & 1);
        return circuit.guard(line) < 0
                ? new int[] {opposite}
                : new int[] {opposite, 2 * circuit.guard(line) + (stuckAt & 1)};
    }
}
