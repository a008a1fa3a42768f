package faultline.solver.circuit;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Expresses any truth table in plain gates, so that no algorithm needs more than those. The gates are internal, which
 * leaves faults on the table's pins and output only, and none of them is collapsed with another.
 */
public final class LookupTables {
    private final CircuitBuilder builder;
    private final int[] pins;
    private final BigInteger allRows;
    /** For each pin, the rows in which it is 0. */
    private final BigInteger[] rowsWithZero;

    private final Map<BigInteger, Integer> built = new HashMap<>();

    private LookupTables(CircuitBuilder builder, int[] sources) {
        this.builder = builder;
        pins = Arrays.stream(sources)
                .map(source -> builder.internalGate(Logic.AND, source))
                .toArray();
        int rows = 1 << sources.length;
        allRows = ones(rows);
        rowsWithZero = new BigInteger[sources.length];
        for (int pin = 0; pin < sources.length; pin++) {
            BigInteger pattern = ones(1 << pin);
            for (int period = 2 << pin; period < rows; period *= 2) {
                pattern = pattern.or(pattern.shiftLeft(period));
            }
            rowsWithZero[pin] = pattern;
            built.put(allRows.andNot(pattern), pins[pin]);
        }
    }

    /**
     * Adds the gate whose value on row r is bit r of the table, where the first source is r's lowest bit. Source i
     * enters at pin {@code builder.nextPin() + i}.
     */
    public static int add(CircuitBuilder builder, BigInteger table, int... sources) {
        return builder.gate(Logic.AND, new LookupTables(builder, sources).node(table));
    }

    private static BigInteger ones(int count) {
        return BigInteger.ONE.shiftLeft(count).subtract(BigInteger.ONE);
    }

    /** Recurses once for each pin at most. */
    private int node(BigInteger table) {
        Integer node = built.get(table);
        if (node == null) {
            Integer opposite = built.get(allRows.andNot(table));
            node = opposite != null ? builder.internalGate(Logic.NAND, opposite) : decompose(table);
            built.put(table, node);
        }
        return node;
    }

    /** Splits on a pin that leaves a single gate if there is one, and else makes a multiplexer. */
    private int decompose(BigInteger table) {
        int select = -1;
        for (int pin = 0; pin < pins.length; pin++) {
            BigInteger low = cofactor(table, pin, false);
            BigInteger high = cofactor(table, pin, true);
            if (low.equals(high)) {
                continue;
            }
            BigInteger isZero = rowsWithZero[pin];
            if (low.signum() == 0) {
                return builder.internalGate(Logic.AND, pins[pin], node(high));
            } else if (high.signum() == 0) {
                return builder.internalGate(Logic.AND, node(isZero), node(low));
            } else if (high.equals(allRows)) {
                return builder.internalGate(Logic.OR, pins[pin], node(low));
            } else if (low.equals(allRows)) {
                return builder.internalGate(Logic.OR, node(isZero), node(high));
            } else if (low.xor(high).equals(allRows)) {
                return builder.internalGate(Logic.XOR, pins[pin], node(low));
            }
            select = select < 0 ? pin : select;
        }
        if (select < 0) {
            return builder.internalGate(table.signum() == 0 ? Logic.NAND : Logic.AND);
        }
        return builder.internalGate(
                Logic.OR,
                builder.internalGate(Logic.AND, pins[select], node(cofactor(table, select, true))),
                builder.internalGate(Logic.AND, node(rowsWithZero[select]), node(cofactor(table, select, false))));
    }

    private BigInteger cofactor(BigInteger table, int pin, boolean value) {
        BigInteger half = (value ? table.shiftRight(1 << pin) : table).and(rowsWithZero[pin]);
        return half.or(half.shiftLeft(1 << pin));
    }
}
