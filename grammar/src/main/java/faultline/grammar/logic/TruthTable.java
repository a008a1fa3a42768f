package faultline.grammar.logic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A function of a few pins. Bit r of {@code rows} is its value on row r, whose lowest bit is the first pin. */
public record TruthTable(int pins, BigInteger rows) {
    public static TruthTable constant(int pins, boolean value) {
        return new TruthTable(
                pins, value ? BigInteger.ONE.shiftLeft(1 << pins).subtract(BigInteger.ONE) : BigInteger.ZERO);
    }

    public static TruthTable ofPin(int pins, int pin) {
        BigInteger rows = constant(pin, true).rows.shiftLeft(1 << pin);
        for (int higher = pin + 1; higher < pins; higher++) {
            rows = rows.or(rows.shiftLeft(1 << higher));
        }
        return new TruthTable(pins, rows);
    }

    /** The table of an expression, with these of its variables as the pins. */
    public static TruthTable of(FlatProposition logic, List<Integer> variables) {
        int pins = variables.size();
        List<TruthTable> columns =
                IntStream.range(0, pins).mapToObj(pin -> ofPin(pins, pin)).toList();
        return logic.fold(
                value -> constant(pins, value),
                variable -> columns.get(variables.indexOf(variable)),
                TruthTable::apply);
    }

    public static TruthTable apply(Proposition.Operator operator, List<TruthTable> operands) {
        TruthTable first = operands.get(0);
        return switch (operator) {
            case NOT -> first.not();
            case AND -> operands.stream().skip(1).reduce(first, TruthTable::and);
            case OR -> operands.stream().skip(1).reduce(first, TruthTable::or);
            case XOR -> operands.stream().skip(1).reduce(first, TruthTable::xor);
            case CHOICE -> first.and(operands.get(1)).or(first.not().and(operands.get(2)));
        };
    }

    public TruthTable not() {
        return xor(constant(pins, true));
    }

    public TruthTable and(TruthTable other) {
        return new TruthTable(pins, rows.and(other.rows));
    }

    public TruthTable or(TruthTable other) {
        return new TruthTable(pins, rows.or(other.rows));
    }

    public TruthTable xor(TruthTable other) {
        return new TruthTable(pins, rows.xor(other.rows));
    }

    public boolean isAlways(boolean value) {
        return rows.bitCount() == (value ? 1 << pins : 0);
    }

    /** The function with one pin tied to a value. It keeps its number of pins. */
    public TruthTable with(int pin, boolean value) {
        BigInteger high = ofPin(pins, pin).rows;
        BigInteger half = value ? rows.and(high).shiftRight(1 << pin) : rows.andNot(high);
        return new TruthTable(pins, half.or(half.shiftLeft(1 << pin)));
    }

    public boolean dependsOn(int pin) {
        return !with(pin, true).equals(this);
    }

    /**
     * Cubes of {@code 0}, {@code 1} and {@code -}, a character a pin, whose union is the function and none of which
     * is spare (Minato and Morreale).
     */
    public List<String> cover() {
        List<String> cubes = new ArrayList<>();
        cover(this, this, "", cubes);
        return cubes;
    }

    /** Covers all of {@code needed} and no more than {@code allowed}, and returns what it covered. */
    private static TruthTable cover(TruthTable needed, TruthTable allowed, String suffix, List<String> cubes) {
        if (needed.isAlways(false)) {
            return needed;
        }
        if (allowed.isAlways(true)) {
            cubes.add("-".repeat(needed.pins) + suffix);
            return allowed;
        }
        TruthTable low = cover(needed.low().and(allowed.high().not()), allowed.low(), "0" + suffix, cubes);
        TruthTable high = cover(needed.high().and(allowed.low().not()), allowed.high(), "1" + suffix, cubes);
        TruthTable left = needed.low().and(low.not()).or(needed.high().and(high.not()));
        TruthTable both = cover(left, allowed.low().and(allowed.high()), "-" + suffix, cubes);
        return new TruthTable(
                needed.pins, low.or(both).rows.or(high.or(both).rows.shiftLeft(1 << both.pins)));
    }

    private TruthTable low() {
        return constant(pins - 1, true).and(this);
    }

    private TruthTable high() {
        return new TruthTable(pins - 1, rows.shiftRight(1 << (pins - 1)));
    }
}
