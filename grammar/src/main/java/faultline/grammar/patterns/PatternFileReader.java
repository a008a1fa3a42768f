package faultline.grammar.patterns;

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

    public static List<Span> skippedVectors(SourceText source, Netlist netlist) {
        return new PatternLines(source, netlist).skippedVectors();
    }
}
