package faultline.grammar.text;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Formats that people bring and Faultline does not read, each with the way on. */
public enum ForeignFormat {
    EDIF(
            "\\(\\s*edif\\s",
            "an EDIF netlist; have the tool that made it write Verilog (write_verilog), or convert it with SpyDrNet"),
    VHDL(
            "library\\s+\\w+\\s*[;,]|use\\s+\\w+\\.|(entity|package)\\s+\\S+\\s+is\\b",
            "VHDL; convert it with 'ghdl --synth --out=verilog', and then with Yosys (synth; write_verilog)"),
    AIGER(
            "a[ai]g( [0-9]+){5}",
            "an AIGER file; convert it with yosys -p 'read_aiger -clk_name clock FILE; write_verilog OUT.v'"),
    YOSYS_JSON(
            "\\{\\s*\"(creator|modules)\"\\s*:",
            "a Yosys JSON netlist; convert it with yosys -p 'read_json FILE; write_verilog OUT.v'"),
    RTLIL(
            "autoidx\\s+[0-9]+\\s|attribute\\s+\\\\\\w",
            "Yosys's RTLIL; convert it with yosys -p 'read_rtlil FILE; write_verilog OUT.v'"),
    VCD(
            "\\$(date|version|timescale|comment|scope)\\s+[^=\\s]",
            "a VCD waveform; give it after the netlist that was simulated, as in 'faultline grade NETLIST FILE.vcd'"),
    LIBERTY(
            "library\\s*\\([^)]*\\)\\s*\\{",
            "a Liberty library; give it with --liberty FILE, beside the netlist that uses its cells");

    private static final int SNIFFED_CHARACTERS = 1 << 16;

    /** Blanks, and the comments of any of these formats. */
    private static final Pattern FILLER = Pattern.compile("\\s+|(--|#|//).*|/\\*(?s:.*?)\\*/");

    private final Pattern opening;
    private final String description;

    ForeignFormat(String opening, String description) {
        this.opening = Pattern.compile(opening, Pattern.CASE_INSENSITIVE);
        this.description = description;
    }

    /** Throws the one {@link InputException} that names the text's format, if it is one of these. */
    public static void refuse(SourceText source) {
        of(source.text()).ifPresent(format -> {
            throw new InputException(source.span(0, 0), "unsupported", format.advice());
        });
    }

    static Optional<ForeignFormat> of(String text) {
        int end = Math.min(text.length(), SNIFFED_CHARACTERS);
        Matcher filler = FILLER.matcher(text).region(0, end);
        while (filler.lookingAt()) {
            filler.region(filler.end(), end);
        }
        return Arrays.stream(values())
                .filter(format -> format.opening
                        .matcher(text)
                        .region(filler.regionStart(), end)
                        .lookingAt())
                .findFirst();
    }

    String advice() {
        return "this is " + description;
    }
}
