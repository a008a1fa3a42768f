package faultline.grammar.tester;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.PatternFileReader;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads patterns in any format. What does not fit the netlist is an {@link InputException}. */
public final class PatternFiles {
    private PatternFiles() {}

    /**
     * Converts each pattern as it is read, so that the bits of a large file are not all held as text a second time. Only a
     * tester's formats ask for the plan.
     */
    public static <T> List<T> read(
            SourceText source, Netlist netlist, Supplier<ScanPlan> plan, Function<TestPattern, T> convert) {
        if (!isForTester(source)) {
            return PatternFileReader.read(source, netlist, convert);
        }
        List<T> patterns = new ArrayList<>();
        play(source, netlist, plan, pattern -> patterns.add(convert.apply(pattern)));
        return patterns;
    }

    /** Whether the file spells a tester's cycles. An X in such a file turns a strobe off. */
    public static boolean isForTester(SourceText source) {
        return StilReader.recognises(source) || CycleTable.recognises(source);
    }

    /** For a file that {@link #isForTester}. */
    public static Playback playback(SourceText source, Netlist netlist, Supplier<ScanPlan> plan) {
        return play(source, netlist, plan, pattern -> {});
    }

    /** That of the files which these patterns would be written as. Each needs its response. */
    public static Playback playback(Netlist netlist, ScanPlan plan, List<TestPattern> patterns) {
        return CycleTable.play(netlist, new TestProgram(netlist, plan, patterns));
    }

    private static Playback play(
            SourceText source, Netlist netlist, Supplier<ScanPlan> plan, Consumer<TestPattern> sink) {
        return StilReader.recognises(source)
                ? StilReader.read(source, netlist, plan, sink)
                : CycleTable.read(source, netlist, plan, sink);
    }

    /** The lines that look like vectors and are not read, as they lack the {@code N:} that other lines have. */
    public static List<Span> skippedVectors(SourceText source, Netlist netlist) {
        return isForTester(source) ? List.of() : PatternFileReader.skippedVectors(source, netlist);
    }
}
