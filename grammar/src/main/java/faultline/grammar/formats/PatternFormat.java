package faultline.grammar.formats;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.PatternFileWriter;
import faultline.grammar.patterns.PatternTable;
import faultline.grammar.patterns.StilWriter;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.testbench.TestbenchWriter;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.SourceText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** The kinds of pattern file that are written. */
public enum PatternFormat {
    LINES,
    CSV,
    STIL,
    TESTBENCH;

    /** The format that a file's extension stands for. Any other is lines of bits. */
    public static PatternFormat ofName(String fileName) {
        return switch (FileNames.extension(fileName)) {
            case "csv" -> CSV;
            case "stil" -> STIL;
            case "v", "sv" -> TESTBENCH;
            default -> LINES;
        };
    }

    /** Whether the format compares responses, so that every pattern must have one. */
    public boolean needsResponses() {
        return this == STIL || this == TESTBENCH;
    }

    /**
     * The text of a file. A netlist that the format cannot serve is an {@link InputException}, even with no patterns.
     *
     * @param comments for the top of a file of lines
     */
    public String write(Netlist netlist, List<TestPattern> patterns, List<String> comments) {
        return switch (this) {
            case LINES -> lines(patterns, comments);
            case CSV -> PatternTable.write(netlist, patterns);
            case STIL -> StilWriter.write(netlist, patterns);
            case TESTBENCH -> TestbenchWriter.write(asVerilog(netlist), patterns);
        };
    }

    private static String lines(List<TestPattern> patterns, List<String> comments) {
        StringBuilder text = new StringBuilder();
        PatternFileWriter writer = new PatternFileWriter(text);
        try {
            for (String comment : comments) {
                writer.comment(comment);
            }
            for (TestPattern pattern : patterns) {
                writer.pattern(pattern.vector(), pattern.response());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** The testbench of another format's netlist is for the module that converting it gives. */
    private static Netlist asVerilog(Netlist netlist) {
        if (NetlistFormat.of(netlist.source()) == NetlistFormat.VERILOG) {
            return netlist;
        }
        String module =
                NetlistText.of(netlist, NetlistFormat.VERILOG, path -> path).text();
        return NetlistReader.PLAIN.read(
                new SourceText(FileNames.stem(netlist.source().name()) + ".v", module));
    }
}
