package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import faultline.grammar.text.TextFile;
import faultline.grammar.text.TextStream;
import faultline.grammar.waveform.VcdReader;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Icarus runs a testbench on the gates with one fault wired in, and must see what {@code grade} says of the waveform. */
class WaveformOnIcarusTest {
    private static final int FAULTS = 50;
    private static final Pattern FAULT = Pattern.compile("\"?(.+?)\"?(?:->\"?(.+?)\"?\\((\\w+)\\))?/([01])");

    /** Two clocks, both edges, asynchronous resets, a latch between the domains, and a gated clock. */
    private static final String RTL = """
            module dut (input fast, slow, rst_n, en, input [3:0] d, output reg [3:0] sum, output reg [1:0] late, output odd);
              reg [3:0] count, held;
              reg open;
              always @* if (!fast) open = en | !rst_n;
              wire gated = fast & open;
              always @(posedge gated or negedge rst_n) if (!rst_n) count <= 0; else count <= count + d;
              always @* if (!fast) held = count;
              always @(posedge slow or negedge rst_n) if (!rst_n) sum <= 5; else sum <= {sum[2:0], sum[3]} ^ held;
              always @(negedge fast) late <= count[1:0] & d[3:2];
              assign odd = ^held;
            endmodule
            """;

    private static final String STIMULUS = """
            module tb;
              reg fast = 0, slow = 0, rst_n = 0, en = 0;
              reg [3:0] d = 0;
              wire [6:0] seen;
              integer seed = 7;
              dut chip (.fast(fast), .slow(slow), .rst_n(rst_n), .en(en), .d(d), .sum(seen[3:0]), .late(seen[5:4]), .odd(seen[6]));
              always begin #9 $display("%b", seen); #1 fast = !fast; end
              initial #3 forever begin #29 if (!slow) $display("%b", seen); #1 slow = !slow; end
              initial #5 forever #20 {en, d} = $random(seed);
              initial begin #45 rst_n = 1; #170 rst_n = 0; #2 rst_n = 1; #49 $finish(0); end
              //MORE
            endmodule
            """;

    @TempDir
    Path folder;

    @Test
    void aDesignWithTwoClocksAndALatch() throws IOException {
        Files.writeString(folder.resolve("rtl.v"), RTL);
        simulate(RTL, STIMULUS.replace("//MORE", "initial begin $dumpfile(\"rtl.vcd\"); $dumpvars(0, tb); end"), "");
        yosys(
                "read_verilog rtl.v; synth -top dut; splitnets; opt_clean -purge; write_verilog -noexpr -noattr gates.v; design -reset; write_file cells.v +/simcells.v");
        compare(Files.readString(folder.resolve("gates.v")), STIMULUS, folder.resolve("rtl.vcd"));
    }

    @Test
    void aFinishedChipWithItsOwnWaveform() throws IOException {
        Path library = Shared.path("chips/libraries/sky130.lib.gz").toAbsolutePath();
        Path waveform = Shared.path("chips/sky130/gcd.vcd.gz");
        String gates = TextFile.read(Shared.path("chips/sky130/gcd.v.gz"))
                .source()
                .text()
                .replaceAll("sky130_fd_sc_hd__tap[^;]*;", "");
        Files.writeString(folder.resolve("gates.v"), gates);
        yosys("read_liberty -ignore_miss_func " + library
                + "; read_verilog gates.v; hierarchy -top gcd; delete gcd; write_verilog -noattr cells.v");
        List<String> inputs = Stream.concat(
                        Stream.of("clk", "req_val", "reset", "resp_rdy"),
                        IntStream.range(0, 32).mapToObj(bit -> "req_msg[" + (31 - bit) + "]"))
                .toList();
        StringBuilder steps = new StringBuilder();
        try (TextStream text = new TextStream(TextStream.Source.of(waveform))) {
            VcdReader reader = new VcdReader(text, new VcdReader.Wanted("gcd", inputs, Set.of(), false, "gcd1"));
            while (reader.advance()) {
                steps.append("step(36'b").append(reader.values()).append(");\n");
            }
        }
        compare(gates, """
                module tb;
                  reg [35:0] in;
                  wire [17:0] seen;
                  gcd chip (.clk(in[35]), .req_val(in[34]), .reset(in[33]), .resp_rdy(in[32]), .req_msg(in[31:0]),
                    .req_rdy(seen[17]), .resp_val(seen[16]), .resp_msg(seen[15:0]));
                  task step(input [35:0] next);
                    begin #1 if (in[35] === 0 && next[35] === 1) $display("%b", seen); in[35] = next[35]; #1 in = next; end
                  endtask
                  initial begin STEPS end
                  //MORE
                endmodule
                """.replace("STEPS", steps), waveform, "--liberty", library);
    }

    private void compare(String gates, String testbench, Path waveform, Object... flags) throws IOException {
        Path report = folder.resolve("report.json");
        Faultline.run(Stream.concat(
                                Stream.of(
                                        "grade",
                                        folder.resolve("gates.v"),
                                        waveform,
                                        "--report",
                                        report,
                                        "--no-proofs"),
                                Stream.of(flags))
                        .toArray())
                .succeeded();
        List<JsonElement> rows = new ArrayList<>(JsonParser.parseString(Files.readString(report))
                .getAsJsonObject()
                .getAsJsonArray("report")
                .asList());
        rows.removeIf(row -> row.toString().contains("OUTPUT"));
        Collections.shuffle(rows, new Random(1));
        String cells = Files.readString(folder.resolve("cells.v"));
        String good = simulate(gates, testbench, cells);
        Set<String> verdicts = new HashSet<>();
        for (JsonElement row : rows.subList(0, FAULTS)) {
            Matcher fault = FAULT.matcher(row.getAsJsonObject().get("fault").getAsString());
            assertThat(fault.matches()).isTrue();
            String value = "1'b" + fault.group(4);
            String net = gates.contains("\\" + fault.group(1) + " ") ? "\\" + fault.group(1) + " " : fault.group(1);
            String faulty = fault.group(2) == null
                    ? simulate(
                            gates,
                            testbench.replace("//MORE", "initial force chip." + net + " = " + value + ";"),
                            cells)
                    : simulate(
                            gates.replaceFirst(
                                    "(" + Pattern.quote(fault.group(2)) + "\\s+(/\\*.*?\\*/\\s*)?\\([^;]*?\\."
                                            + fault.group(3) + "\\()[^)]*",
                                    "$1" + value),
                            testbench,
                            cells);
            String reason = row.getAsJsonObject().get("reason").getAsString();
            assertThat(reason.startsWith("never") ? "never" : reason)
                    .as(fault.group())
                    .isEqualTo(verdict(good, faulty));
            verdicts.add(verdict(good, faulty));
        }
        assertThat(verdicts).contains("", "never");
    }

    private static String verdict(String good, String faulty) {
        String differing = IntStream.range(0, good.length())
                .filter(at -> good.charAt(at) != 'x' && good.charAt(at) != faulty.charAt(at))
                .mapToObj(at -> faulty.substring(at, at + 1))
                .collect(Collectors.joining());
        return differing.isEmpty() ? "never" : differing.matches("x+") ? "possibly detected" : "";
    }

    private String simulate(String design, String testbench, String cells) throws IOException {
        Files.writeString(folder.resolve("all.v"), testbench + design + cells);
        Programs.run(folder, List.of(Programs.peer("iverilog"), "-s", "tb", "-o", "all.vvp", "all.v"))
                .succeeded();
        return Programs.run(folder, List.of(Programs.peer("vvp"), "all.vvp"))
                .succeeded()
                .out();
    }

    private void yosys(String script) {
        Programs.run(folder, List.of(Programs.peer("yosys"), "-q", "-p", script))
                .succeeded();
    }
}
