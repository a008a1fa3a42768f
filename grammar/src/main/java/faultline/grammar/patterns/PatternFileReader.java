package faultline.grammar.patterns;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import java.util.List;

/** Reads patterns as lines of bits, as CSV or as STIL. What does not fit the netlist is an {@link InputException}. */
public final class PatternFileReader {
    private PatternFileReader() {}

    public static List<TestPattern> read(SourceText source, Netlist netlist) {
        if (StilReader.recognises(source)) {
            return StilReader.read(source, netlist);
        }
        Rows.refuseErrorCells(source);
        PatternLines lines = new PatternLines(source, netlist);
        return lines.isLabelled()
                ? lines.read()
                : PatternTable.read(source, netlist).orElseGet(lines::read);
    }

    /** The lines that look like vectors and are not read, as they lack the {@code N:} that other lines have. */
    public static List<Span> skippedVectors(SourceText source, Netlist netlist) {
        return StilReader.recognises(source) ? List.of() : new PatternLines(source, netlist).skippedVectors();
    }
}
