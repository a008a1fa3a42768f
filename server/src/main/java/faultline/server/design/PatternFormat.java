package faultline.server.design;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.formats.NetlistFormat;
import faultline.grammar.formats.NetlistReader;
import faultline.grammar.formats.NetlistText;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.PatternFileWriter;
import faultline.grammar.patterns.PatternTableWriter;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.testbench.TestbenchWriter;
import faultline.grammar.tester.CycleTable;
import faultline.grammar.tester.StilWriter;
import faultline.grammar.tester.TestProgram;
import faultline.grammar.tester.Timing;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.server.design.scan.ScanPlanner;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The kinds of pattern file that are written. */
public enum PatternFormat {
    LINES,
    CSV,
    STIL,
    CYCLES,
    TESTBENCH;

    /** The format that a file's extension stands for. Any other is lines of bits. */
    public static PatternFormat ofName(String fileName) {
        return switch (FileNames.extension(fileName)) {
            case "csv" -> CSV;
            case "stil" -> STIL;
            case CycleTable.EXTENSION -> CYCLES;
            case "v", "sv" -> TESTBENCH;
            default -> LINES;
        };
    }

    /** Whether the format compares responses, so that every pattern must have one. */
    public boolean needsResponses() {
        return this != LINES && this != CSV;
    }

    /**
     * Writes one pattern at a time, so the list may make each when it is asked for. Either all have a response or none.
     * A netlist that the format cannot serve is an {@link InputException}, even with no patterns.
     *
     * @param title for the top of a file of lines
     */
    public void write(Netlist netlist, List<TestPattern> patterns, String title, Timing timing, Appendable out)
            throws IOException {
        switch (this) {
            case LINES -> PatternFileWriter.write(title, patterns, out);
            case CSV -> PatternTableWriter.write(netlist, patterns, out);
            case STIL ->
                StilWriter.write(netlist, new TestProgram(netlist, ScanPlanner.plan(netlist), patterns), timing, out);
            case CYCLES -> CycleTable.write(new TestProgram(netlist, ScanPlanner.plan(netlist), patterns), timing, out);
            case TESTBENCH -> writeTestbench(asVerilog(netlist), patterns, timing, out);
        }
    }

    private static void writeTestbench(Netlist netlist, List<TestPattern> patterns, Timing timing, Appendable out)
            throws IOException {
        boolean hasScanCells = !netlist.soundAnnotations(Annotation.Chain.class).isEmpty()
                && netlist.flipFlops().stream().anyMatch(flipFlop -> flipFlop.scanEnable() != null);
        if (hasScanCells) {
            // What no tester could apply is refused, and not forced in behind the pins.
            ScanPlanner.plan(netlist);
        }
        Optional<ScanPlan> chains = ScanPlanner.atPins(netlist);
        if (chains.isPresent()) {
            TestbenchWriter.atPins(netlist, chains.get(), patterns, timing, out);
            return;
        }
        TestbenchWriter.direct(netlist, ScanPlanner.directClocks(netlist), patterns, out);
    }

    /** The testbench of another format's netlist is for the module that converting it gives. */
    private static Netlist asVerilog(Netlist netlist) {
        if (NetlistFormat.of(netlist.source()) == NetlistFormat.VERILOG) {
            return netlist;
        }
        String module =
                NetlistText.of(netlist, NetlistFormat.VERILOG, path -> path).text();
        return Design.read(
                NetlistReader.PLAIN,
                new SourceText(FileNames.stem(netlist.source().name()) + ".v", module));
    }
}
