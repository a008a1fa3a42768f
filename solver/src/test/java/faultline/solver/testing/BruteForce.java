package faultline.solver.testing;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The oracle: truth tables, one vector and one gate at a time. A vector is a row number, whose bit i is input i. */
public final class BruteForce {
    private final Circuit circuit;
    private final Map<Fault, List<BitSet>> responses = new HashMap<>();
    private final BitSet allowed = new BitSet();

    public BruteForce(Circuit circuit) {
        this.circuit = circuit;
        for (int row = 0; row < rows(); row++) {
            boolean[] values = values(row, Fault.NONE);
            allowed.set(row, circuit.constraints().stream().allMatch(c -> values[c.node()] == c.value()));
        }
    }

    public int rows() {
        return 1 << circuit.inputCount();
    }

    public Cube vector(int row) {
        return Cube.of(circuit.inputCount(), input -> row >> input & 1);
    }

    public static int row(Cube vector) {
        return IntStream.range(0, vector.width())
                .map(input -> (vector.get(input) & 1) << input)
                .sum();
    }

    /** The rows that are fillings of a cube. */
    public BitSet fillings(Cube cube) {
        return rowsWhere(row -> !vector(row).conflictsWith(cube));
    }

    public boolean[] values(int row, Fault fault) {
        boolean[] values = new boolean[circuit.nodeCount()];
        boolean[] good = fault.size() == 0 ? values : values(row, Fault.NONE);
        for (int node = 0; node < values.length; node++) {
            int pins = circuit.pinEnd(node) - circuit.pinStart(node);
            int ones = 0;
            for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node); pin++) {
                ones += stuckOr(
                                fault,
                                good,
                                circuit.branch(pin),
                                (circuit.isTap(node) ? good : values)[circuit.pinSource(pin)])
                        ? 1
                        : 0;
            }
            boolean value = switch (circuit.logic(node)) {
                case INPUT -> (row >> node & 1) == 1;
                case AND -> ones == pins;
                case NAND -> ones != pins;
                case OR -> ones > 0;
                case NOR -> ones == 0;
                case XOR -> ones % 2 == 1;
                case XNOR -> ones % 2 == 0;
            };
            values[node] = stuckOr(fault, good, node, value);
        }
        return values;
    }

    /** The unmasked bits of the response that are 1. */
    public BitSet response(int row, Fault fault) {
        return responses
                .computeIfAbsent(
                        fault,
                        key -> IntStream.range(0, rows())
                                .mapToObj(r -> visibleOnes(values(r, key)))
                                .toList())
                .get(row);
    }

    public boolean isAllowed(int row) {
        return allowed.get(row);
    }

    /** The allowed rows on which parts with the two faults answer differently. */
    public BitSet separating(Fault a, Fault b) {
        return rowsWhere(row -> isAllowed(row) && !response(row, a).equals(response(row, b)));
    }

    /** The allowed rows that detect a fault. */
    public BitSet tests(Fault fault) {
        return separating(fault, Fault.NONE);
    }

    /** Whether every filling of the cube is allowed and detects the fault. */
    public boolean detects(Cube cube, Fault fault) {
        BitSet missing = fillings(cube);
        missing.andNot(tests(fault));
        return missing.isEmpty();
    }

    /** Detected if the fault has a test at all, and else redundant or untestable. */
    public FaultStatus status(Fault fault) {
        if (!tests(fault).isEmpty()) {
            return FaultStatus.DETECTED;
        }
        boolean redundant = !circuit.isRestricted()
                || new BruteForce(circuit.unrestricted()).tests(fault).isEmpty();
        return redundant ? FaultStatus.REDUNDANT : FaultStatus.UNTESTABLE;
    }

    public BitSet rowsWhere(IntPredicate holds) {
        BitSet rows = new BitSet();
        IntStream.range(0, rows()).filter(holds).forEach(rows::set);
        return rows;
    }

    private BitSet visibleOnes(boolean[] values) {
        BitSet ones = new BitSet();
        for (int bit = 0; bit < circuit.outputCount(); bit++) {
            ones.set(bit, !circuit.isMasked(bit) && values[circuit.outputNode(bit)]);
        }
        return ones;
    }

    private boolean stuckOr(Fault fault, boolean[] good, int line, boolean value) {
        boolean stuck = fault.valueOn(line) == 1;
        boolean acts = fault.valueOn(line) >= 0 && (circuit.guard(line) < 0 || good[circuit.guard(line)] == stuck);
        return acts ? stuck : value;
    }
}
