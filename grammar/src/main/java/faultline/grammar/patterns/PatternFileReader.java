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
import java.util.function.Supplier;

/** Reads patterns as lines of bits, as CSV or as STIL. What does not fit the netlist is an {@link InputException}. */
public final class PatternFileReader {
    private PatternFileReader() {}

    /**
     * Converts each pattern as it is read, so that the bits of a large file are not all held as text a second time. Only STIL
     * asks for the plan.
     */
    public static <T> List<T> read(
            SourceText source, Netlist netlist, Supplier<ScanPlan> plan, Function<TestPattern, T> convert) {
        List<T> patterns = new ArrayList<>();
        Consumer<TestPattern> sink = pattern -> patterns.add(convert.apply(pattern));
        if (StilReader.recognises(source)) {
            StilReader.read(source, netlist, plan, sink);
            return patterns;
        }
        ForeignFormat.refuse(source);
        Rows.refuseErrorCells(source);
        PatternLines lines = new PatternLines(source, netlist);
        if (lines.isLabelled() || !PatternTable.read(source, netlist, sink)) {
            lines.read(sink);
        }
        return patterns;
    }

    public static boolean isStil(SourceText source) {
        return StilReader.recognises(source);
    }

    /** The lines that look like vectors and are not read, as they lack the {@code N:} that other lines have. */
    public static List<Span> skippedVectors(SourceText source, Netlist netlist) {
        return StilReader.recognises(source) ? List.of() : new PatternLines(source, netlist).skippedVectors();
    }
}
