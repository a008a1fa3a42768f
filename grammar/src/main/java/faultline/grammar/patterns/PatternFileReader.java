package faultline.grammar.patterns;

import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.ForeignFormat;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads patterns as lines of bits or as CSV. What does not fit the netlist is an {@link InputException}. */
public final class PatternFileReader {
    private PatternFileReader() {}

    public static <T> List<T> read(SourceText source, Netlist netlist, Function<TestPattern, T> convert) {
        List<T> patterns = new ArrayList<>();
        Consumer<TestPattern> sink = pattern -> patterns.add(convert.apply(pattern));

        ForeignFormat.refuse(source);
        Rows.refuseErrorCells(source);
        PatternLines lines = new PatternLines(source, netlist);
        if (lines.isLabelled() || !PatternTable.read(source, netlist, sink)) {
            lines.read(sink);
        }
        return patterns;
    }

    /** Whether a file that can be read has a pattern on each line as bits, rather than as cells. */
    public static boolean isLines(SourceText source, Netlist netlist) {
        return new PatternLines(source, netlist).isLabelled() || !PatternTable.read(source, netlist, unused -> {});
    }

    /** False if it is plain at a glance that no vector says what pulses or has a second cycle. */
    public static boolean mayHaveMarks(SourceText source) {
        String text = source.text();
        for (char mark : new char[] {BitsSyntax.PULSE, BitsSyntax.IDLE}) {
            for (int at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
                if (IntStream.of(at - 1, at + 1)
                        .allMatch(next -> next < 0
                                || next == text.length()
                                || !Character.isLetter(text.charAt(next))
                                || "XxPI".indexOf(text.charAt(next)) >= 0)) {
                    return true;
                }
            }
        }
        return text.indexOf(BitsSyntax.SECOND_CYCLE) >= 0;
    }

    public static List<Span> skippedVectors(SourceText source, Netlist netlist) {
        return new PatternLines(source, netlist).skippedVectors();
    }
}
