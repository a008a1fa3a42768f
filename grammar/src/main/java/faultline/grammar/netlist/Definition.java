package faultline.grammar.netlist;

import faultline.grammar.logic.Proposition;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Defines a signal: an input, a gate, a constant or a flip-flop.
 *
 * @param table a LUT's function, where bit r is its value on row r and the first pin is r's lowest bit; else zero
 * @param cell the library cell that this gate is, or is a part of
 * @param written see {@link Netlist#written}
 */
public record Definition(
        Word name,
        GateType type,
        List<Word> pins,
        BigInteger table,
        @Nullable Cell cell,
        Span span,
        @Nullable Proposition written)
        implements Statement {
    public Definition(Word name, GateType type, List<Word> pins, BigInteger table, @Nullable Cell cell, Span span) {
        this(name, type, pins, table, cell, span, null);
    }

    public Definition(Word name, GateType type, List<Word> pins, Span span) {
        this(name, type, pins, BigInteger.ZERO, null, span);
    }

    /** How many of the first pins are part of the circuit. */
    public int dataPinCount() {
        return type.dataPins(pins.size());
    }

    /** Whether the signal lies inside a library cell, where there are no faults. */
    public boolean isInternal() {
        return cell != null && cell.internal();
    }
}
