package faultline.grammar.netlist;

import faultline.grammar.logic.Proposition;
import faultline.grammar.logic.TruthTable;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/** What each type of gate computes. */
public final class GateFunction {
    private GateFunction() {}

    /** The table of a gate over its own pins. A MUX's are taken as select, high, low. */
    public static TruthTable of(GateType type, BigInteger table, int pins) {
        if (type == GateType.LUT) {
            return new TruthTable(pins, table);
        }
        List<TruthTable> columns = IntStream.range(0, pins)
                .mapToObj(pin -> TruthTable.ofPin(pins, pin))
                .toList();
        return apply(type, table, pins, columns);
    }

    /** The gate's output, where each of its operands is a function of the same {@code variables}. */
    public static TruthTable apply(GateType type, BigInteger table, int variables, List<TruthTable> operands) {
        return switch (type) {
            case AND, BUF -> TruthTable.apply(Proposition.Operator.AND, operands);
            case NAND, NOT ->
                TruthTable.apply(Proposition.Operator.AND, operands).not();
            case OR -> TruthTable.apply(Proposition.Operator.OR, operands);
            case NOR -> TruthTable.apply(Proposition.Operator.OR, operands).not();
            case XOR -> TruthTable.apply(Proposition.Operator.XOR, operands);
            case XNOR -> TruthTable.apply(Proposition.Operator.XOR, operands).not();
            case MUX -> TruthTable.apply(Proposition.Operator.CHOICE, operands);
            case VDD, GND -> TruthTable.constant(variables, type == GateType.VDD);
            case LUT -> lookUp(table, variables, operands);
            case INPUT, DFF, DFFRSE, BROKEN -> throw new IllegalArgumentException(type + " has no function");
        };
    }

    /** The signals on a gate's pins, a MUX's as select, high, low in either dialect. */
    public static List<Integer> operands(Netlist netlist, int gate) {
        boolean swapped = netlist.definition(gate).type() == GateType.MUX && netlist.isMuxLowFirst();
        return IntStream.range(0, netlist.pinCount(gate))
                .mapToObj(pin -> netlist.pinSource(gate, swapped && pin > 0 ? 3 - pin : pin))
                .toList();
    }

    private static TruthTable lookUp(BigInteger table, int variables, List<TruthTable> operands) {
        byte[] bigEndian = new byte[(1 << variables) / Byte.SIZE + 1];
        for (int row = 0; row < 1 << variables; row++) {
            int address = 0;
            for (int pin = 0; pin < operands.size(); pin++) {
                address |= operands.get(pin).rows().testBit(row) ? 1 << pin : 0;
            }
            if (table.testBit(address)) {
                bigEndian[bigEndian.length - 1 - row / Byte.SIZE] |= (byte) (1 << (row % Byte.SIZE));
            }
        }
        return new TruthTable(variables, new BigInteger(1, bigEndian));
    }
}
