package faultline.grammar.hierarchy;

import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.Proposition;
import faultline.grammar.logic.TruthTable;
import faultline.grammar.netlist.GateFunction;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The gates that compute one function: a single gate wherever that can be, so that its faults are those on its pins.
 *
 * @param inputs the nets or cell pins that the function reads
 * @param steps the gates, each after its sources; the last gives the result
 */
public record GateNetwork(List<Integer> inputs, List<Step> steps) {
    /** A wider function is built from plain gates, as its table would be larger than they are. */
    private static final int WIDEST_TABLE = 12;

    private static final int PINS_AN_ITEM = 8;

    /** An operand is an index into the inputs, or the complement of an earlier step's index. See {@link Netlist#written}. */
    public record Step(
            GateType type,
            BigInteger table,
            List<Integer> operands,
            @Nullable Proposition written) {
        Step(GateType type, BigInteger table, List<Integer> operands) {
            this(type, table, operands, null);
        }
    }

    public static GateNetwork primitive(GateType type, List<Integer> inputs) {
        return new GateNetwork(inputs, List.of(new Step(type, BigInteger.ZERO, positions(inputs.size()))));
    }

    public static GateNetwork of(Proposition function) {
        FlatProposition outline = FlatProposition.of(function);
        return of(outline, outline.variables());
    }

    /** The gates of a function, with these variables as its inputs. */
    public static GateNetwork of(FlatProposition function, List<Integer> inputs) {
        if (inputs.size() <= WIDEST_TABLE) {
            return new GateNetwork(
                    inputs, List.of(asWritten(recognise(TruthTable.of(function, inputs)), function, inputs)));
        }
        Map<Integer, Integer> positions = new HashMap<>();
        inputs.forEach(variable -> positions.put(variable, positions.size()));
        List<Step> steps = new ArrayList<>();
        Map<Integer, Integer> inverses = new HashMap<>();
        int result = function.fold(
                value -> add(steps, value ? GateType.VDD : GateType.GND, List.of()),
                positions::get,
                (operator, operands) -> switch (operator) {
                    case NOT -> inverses.computeIfAbsent(operands.get(0), key -> add(steps, GateType.NOT, operands));
                    case AND -> add(steps, GateType.AND, operands);
                    case OR -> add(steps, GateType.OR, operands);
                    case XOR -> parity(steps, operands);
                    case CHOICE -> add(steps, GateType.MUX, operands);
                });
        if (steps.isEmpty()) {
            add(steps, GateType.BUF, List.of(result));
        }
        return new GateNetwork(inputs, plainIfPossible(steps));
    }

    public GateNetwork withInputs(List<Integer> others) {
        return new GateNetwork(others, steps);
    }

    /** Whether the result is simply the one input. */
    boolean isWire() {
        return inputs.size() == 1 && steps.size() == 1 && steps.get(0).type == GateType.BUF;
    }

    long weight() {
        return steps.stream()
                .mapToLong(step -> 1 + step.operands.size() / PINS_AN_ITEM)
                .sum();
    }

    private static int add(List<Step> steps, GateType type, List<Integer> operands) {
        steps.add(new Step(type, BigInteger.ZERO, operands));
        return ~(steps.size() - 1);
    }

    /** Other tools take only two pins on an XOR. */
    private static int parity(List<Step> steps, List<Integer> operands) {
        Deque<Integer> left = new ArrayDeque<>(operands);
        while (left.size() > 1) {
            left.add(add(steps, GateType.XOR, List.of(left.remove(), left.remove())));
        }
        return left.remove();
    }

    /** Makes one gate of a wide AND or OR with inverters on all of its pins, on its output, or on both. */
    private static List<Step> plainIfPossible(List<Step> steps) {
        List<Step> joins =
                steps.stream().filter(step -> step.type != GateType.NOT).toList();
        if (joins.size() != 1 || (joins.get(0).type != GateType.AND && joins.get(0).type != GateType.OR)) {
            return steps;
        }
        Step join = joins.get(0);
        long invertedPins = join.operands.stream().filter(pin -> pin < 0).count();
        if (invertedPins != 0 && invertedPins != join.operands.size()) {
            return steps;
        }
        boolean isAnd = (join.type == GateType.AND) == (invertedPins == 0);
        boolean inverts = (steps.get(steps.size() - 1).type == GateType.NOT) == (invertedPins == 0);
        GateType type = isAnd ? (inverts ? GateType.NAND : GateType.AND) : (inverts ? GateType.NOR : GateType.OR);
        List<Integer> pins = join.operands.stream()
                .map(pin -> pin < 0 ? steps.get(~pin).operands.get(0) : pin)
                .toList();
        return List.of(new Step(type, BigInteger.ZERO, pins));
    }

    /** Nothing is unknown more often than a buffer, an inverter or an XOR. */
    private static Step asWritten(Step gate, FlatProposition function, List<Integer> inputs) {
        if (gate.type.mostPins() <= 1
                || gate.type == GateType.XOR
                || gate.type == GateType.XNOR
                || function.isReadOnce()) {
            return gate;
        }
        return new Step(
                gate.type,
                gate.table,
                gate.operands,
                function.with(variable -> new Proposition.Variable(gate.operands.indexOf(inputs.indexOf(variable)))));
    }

    private static Step recognise(TruthTable table) {
        int pins = table.pins();
        List<GateType> candidates = switch (pins) {
            case 0 -> List.of(GateType.GND, GateType.VDD);
            case 1 -> List.of(GateType.BUF, GateType.NOT);
            case 2 -> List.of(GateType.AND, GateType.NAND, GateType.OR, GateType.NOR, GateType.XOR, GateType.XNOR);
            default -> List.of(GateType.AND, GateType.NAND, GateType.OR, GateType.NOR);
        };
        List<Integer> inOrder = positions(pins);
        List<TruthTable> columns =
                inOrder.stream().map(pin -> TruthTable.ofPin(pins, pin)).toList();
        for (GateType type : candidates) {
            if (GateFunction.apply(type, BigInteger.ZERO, pins, columns).equals(table)) {
                return new Step(type, BigInteger.ZERO, inOrder);
            }
        }
        for (int select = 0; pins == 3 && select < pins; select++) {
            int high = columns.indexOf(table.with(select, true));
            int low = columns.indexOf(table.with(select, false));
            if (high >= 0 && low >= 0 && high != low) {
                return new Step(GateType.MUX, BigInteger.ZERO, List.of(select, high, low));
            }
        }
        return new Step(GateType.LUT, table.rows(), inOrder);
    }

    private static List<Integer> positions(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
