package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.formats.NetlistFormat;
import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.FailLogReader;
import faultline.grammar.patterns.FaultListReader;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.tester.PatternFiles;
import faultline.grammar.tester.Timing;
import faultline.grammar.text.Gzip;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.TextFile;
import faultline.grammar.text.TextStream;
import faultline.server.design.Design;
import faultline.server.design.PatternFormat;
import faultline.server.design.scan.ScanPlanner;
import faultline.server.design.sequence.SequenceFile;
import faultline.server.jobs.ConvertJob;
import faultline.server.jobs.sequence.SequenceGradeJob;
import faultline.server.testing.Faultline;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged files get a result or a placed message: never an exception, a hang or all of the memory. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationTest {
    /** {@code -Dmutants=100000} searches further. */
    private static final int MUTANTS = Integer.getInteger("mutants", 300);

    private static final Pattern TOKEN = Pattern.compile("\\w+|\\s+|.");
    private static final List<String> NOISE = List.of(
            "(",
            ")",
            "{",
            "}",
            "[",
            "]",
            "\"",
            "'",
            "\\",
            ";",
            ",",
            ":",
            "=",
            "#",
            "*",
            "/*",
            "//",
            "(*",
            "`",
            "\n",
            "-",
            "->",
            ".",
            "0",
            "1",
            "65535",
            "2147483647",
            "99999999999",
            "0'b0",
            "65536'hx",
            "\\r99999999 0",
            "😀",
            "\u00A0",
            "#@ ",
            "_",
            "");

    private static final String VERILOG = """
            `timescale 1ns/1ps
            `ifndef A
            module half (input [1:0] x, output s, c); xor #1 (s, x[0], x[1]); assign c = &x; endmodule
            `endif
            `define T 4'h6
            module lut #(parameter [3:0] T = 0) (.i({j, k}), o); input j, k; output o; assign o = T[{j, k}]; endmodule
            module ff (c, d, q); input c, d; output q; trireg m, q; pmos (m, d, c); nmos (q, m, c); endmodule
            (* top *) module m (k, r, a, \\y[0] , q); input k, r; input signed [3:0] a; output \\y[0] ; output reg [1:0] q;
              wire [0:1] w; supply0 low; // #@ mask q[0]
              wire [1:0] w2, w4; tri1 up; reg one; initial one = 1; lut #(`T) l [1:0] (a, w2); ff g (k, up, w3); and h [1:0] (w4, a[1:0], one);
              half u (.x(a[1 +: 2]), .s(w[0]), .c(w[1]));
              \\$_SDFFE_PN0P_ f (.C(k), .D(w[0]), .R(a[3]), .E(1'b1), .Q(p));
              assign \\y[0] = a[0] ? 4'h6 >> w : {2{p}} != ~{low, 1'bx};
              always @(posedge k, negedge r) if (!r) q <= 2'd0; else begin q <= w; end
            endmodule""";
    private static final String BLIF = """
            .model m
            .inputs a b \\
             k
            .outputs y q
            .names a b n
            1- 1
            -0 1
            .latch n q re k 2
            .subckt inner i=n o=y
            .gate INV A=a Y=z
            #@ constrain a = 1
            .end
            .model inner
            .inputs i
            .outputs o
            .names i o
            1 0
            .end""";
    private static final String ISC =
            "* c\n1 a inpt 2 0 >sa0\n2 f2 from a\n3 f3 from a\n4 n not 1 1\n 2\n5 y nand 0 2 >sa1\n 4 3\n";
    private static final String BENCH = """
            INPUT(a)
            INPUT(b)
            OUTPUT(y)
            n = LUT 0x6 (a,
              b)
            y = MUX(a, n, q)
            q = DFFRSE(n, gnd, vdd)
            #@ fault f = {a/0, n->y/1}
            #@ test t = (a=1) -> XX detects f distinguishes a/1, "b"/0
            #@ observe p = 010 -> (DFF(q)=1)
            #@ require coverage 99.5%
            #@ chain c = si, q, so
            #@ name n = "old"
            """;

    private static String example(String name) throws IOException {
        return Files.readString(Faultline.projectFile("examples/yosys/" + name));
    }

    private static Netlist read(String name, String text, String library) {
        return Design.read(
                new NetlistReader(List.of(new SourceText("cells.lib", library)), null, List.of()),
                new SourceText(name, text));
    }

    private static String mutated(String text, SplittableRandom random) {
        List<String> tokens = TOKEN.matcher(text)
                .results()
                .map(token -> token.group())
                .collect(Collectors.toCollection(ArrayList::new));
        for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
            int at = random.nextInt(tokens.size());
            String other = tokens.get(random.nextInt(tokens.size()));
            switch (random.nextInt(12)) {
                case 0 -> tokens.subList(at + 1, tokens.size()).clear();
                case 1 ->
                    tokens.subList(at + 1, Math.min(tokens.size(), at + random.nextInt(1, 12)))
                            .clear();
                case 2 ->
                    tokens.set(
                            at,
                            String.join("", tokens.subList(at, Math.min(tokens.size(), at + random.nextInt(1, 4))))
                                    .repeat(edits == 1 ? 3000 : 2));
                case 3, 4, 5 -> tokens.set(at, other);
                case 6, 7 -> tokens.add(at, NOISE.get(random.nextInt(NOISE.size())));
                default -> tokens.set(at, NOISE.get(random.nextInt(NOISE.size())));
            }
        }
        return String.join("", tokens);
    }

    /** The reader says whether it took a text. Some mutants must be taken and some refused, or they test little. */
    private static void survives(String sample, Predicate<String> reader) {
        assertThat(reader.test(sample)).isTrue();
        int taken = 0;
        for (int seed = 0; seed < MUTANTS; seed++) {
            String text = mutated(sample, new SplittableRandom(seed));
            try {
                taken += reader.test(text) ? 1 : 0;
            } catch (InputException e) {
                assertThat(e.problems()).isNotEmpty().allMatch(MutationTest::isPlaced);
            } catch (RuntimeException | StackOverflowError e) {
                throw new AssertionError("seed " + seed + ":\n" + text.substring(0, Math.min(text.length(), 3000)), e);
            }
        }
        assertThat(taken).isStrictlyBetween(0, MUTANTS);
    }

    private static boolean isPlaced(Problem problem) {
        Span span = problem.span();
        return 0 <= span.start()
                && span.start() <= span.end()
                && span.end() <= span.source().text().length();
    }

    /** What reads without an error must also convert, which reads the result back. */
    private static boolean isUsable(Netlist netlist) {
        assertThat(netlist.problems()).allMatch(MutationTest::isPlaced);
        if (netlist.problems().stream().anyMatch(Problem::isError)) {
            return false;
        }
        NetlistFormat format = List.of(NetlistFormat.BENCH, NetlistFormat.VERILOG, NetlistFormat.BLIF)
                .get(netlist.source().text().length() % 3);
        return new ConvertJob(new Design(netlist), Fault.NONE, format, Path.of("converted"))
                        .run()
                        .faults()
                >= 0;
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.bench", "a.v", "a.blif", "a.isc", "scan.v"})
    void netlists(String name) throws IOException {
        String library = example("cells.lib");
        String sample = Map.of(
                        "a.bench", BENCH, "a.v", VERILOG, "a.blif", BLIF, "a.isc", ISC, "scan.v", example("scan.v"))
                .get(name);
        survives(sample, text -> isUsable(read(name, text, library)));
    }

    @Test
    void libraries() throws IOException {
        String design = example("scan.v");
        survives(example("cells.lib"), library -> isUsable(read("scan.v", design, library)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.test", "a.csv", "a.stil"})
    void patterns(String name) throws IOException {
        Netlist netlist = read("scan.v", example("scan.v"), example("cells.lib"));
        TestPattern pattern =
                new TestPattern(1, "0010110X10110", "10X01101", netlist.source().span(0, 0));
        StringBuilder file = new StringBuilder();
        PatternFormat.ofName(name).write(netlist, List.of(pattern, pattern), "title", Timing.DEFAULT, file);
        survives(file.toString(), text -> {
            assertThat(PatternFiles.read(
                            new SourceText(name, text), netlist, () -> ScanPlanner.plan(netlist), found -> found))
                    .allMatch(found -> found.vector().matches("[01X]{13}")
                            && Objects.requireNonNullElse(found.response(), "X".repeat(8))
                                    .matches("[01X]{8}"));
            return true;
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.v", "a.blif", "a.isc", "cells.lib", "a.stil"})
    void aFileThatIsCutShortIsRefused(String name) throws IOException {
        String library = example("cells.lib");
        String scan = example("scan.v");
        Netlist scanned = read("scan.v", scan, library);
        StringBuilder stil = new StringBuilder();
        PatternFormat.STIL.write(
                scanned,
                List.of(new TestPattern(
                        1, "0010110X10110", "10X01101", scanned.source().span(0, 0))),
                "",
                Timing.DEFAULT,
                stil);
        String isc = "6 b inpt 1 0\n" + ISC + "7 z not 0 1\n 6";
        String whole = Map.of(
                        "a.v", scan, "a.blif", BLIF, "a.isc", isc, "cells.lib", library, "a.stil", stil.toString())
                .getOrDefault(name, "")
                .strip();
        Predicate<String> isTaken = text -> {
            try {
                return switch (name) {
                    case "a.stil" ->
                        PatternFiles.read(
                                        new SourceText(name, text),
                                        scanned,
                                        () -> ScanPlanner.plan(scanned),
                                        found -> found)
                                != null;
                    case "cells.lib" -> read("scan.v", scan, text).hasCircuit();
                    default -> {
                        // Cut between two models, a file still says which one it lacks.
                        Netlist netlist = read(name, text, library);
                        yield netlist.hasCircuit()
                                && netlist.problems().stream()
                                        .noneMatch(problem -> problem.code().equals("black-box"));
                    }
                };
            } catch (InputException e) {
                return false;
            }
        };

        assertThat(isTaken.test(whole)).isTrue();
        for (int length = 0; length < whole.length(); length++) {
            assertThat(isTaken.test(whole.substring(0, length)))
                    .as(whole.substring(0, length))
                    .isFalse();
        }
    }

    @Test
    void faultListsAndFailLogs() {
        Netlist netlist = BenchReader.read(new SourceText("a.bench", BENCH));
        survives(
                "Lot 7\n* c\na /0 /1\nn->y/1\n{a/0, \"b\"/1}\nf\nb,1\n",
                text -> !FaultListReader.read(new SourceText("a.flt", text), netlist)
                        .isEmpty());
        survives(
                "pattern,pin\n1 y\n2,c,0\n3;DFF(q)\n4\n",
                text -> !FailLogReader.read(new SourceText("a.log", text), netlist)
                        .isEmpty());
    }

    @Test
    void waveformsAndCycles() {
        Design design = Faultline.design("INPUT(a[0])\nINPUT(a[1])\nOUTPUT(y)\nq = DFF(y)\ny = NAND(q, a[0], a[1])");
        for (String sample : List.of("""
                $timescale 1 ns $end
                $scope module tb $end
                $var wire 2 ! a [1:0] $end
                $var reg 1 c clk $end
                $var wire 1 # y $end
                $var real 64 r v $end
                $upscope $end
                $enddefinitions $end
                #0
                $dumpvars
                b0 !
                0c
                1#
                r0.5 r
                $end
                #5
                1c
                $comment so $end
                #10
                bx1 !
                0c
                #15
                1c
                """, "* two cycles\n1: 01 1\n2: 1,1,0\n")) {
            int taken = 0;
            for (int seed = 0; seed < MUTANTS; seed++) {
                String text = seed == 0 ? sample : mutated(sample, new SplittableRandom(seed));
                try {
                    SequenceFile file = new SequenceFile(TextStream.Source.of(new SourceText("run", text)), 'X', null);
                    taken += new SequenceGradeJob(design, design.faults(), file, false)
                                    .run(Budget.unlimited())
                                    .rows()
                                    .isEmpty()
                            ? 0
                            : 1;
                } catch (InputException e) {
                    assertThat(seed).isPositive();
                    assertThat(e.getMessage()).startsWith("run");
                }
            }
            assertThat(taken).isStrictlyBetween(1, MUTANTS);
        }
    }

    @Test
    void bytes() {
        byte[] packed = Gzip.pack(BENCH.getBytes(StandardCharsets.UTF_16));
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int mutant = 0; mutant < MUTANTS; mutant++) {
            byte[] bytes =
                    Arrays.copyOf(packed, random.nextBoolean() ? packed.length : random.nextInt(1, packed.length));
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                Design.read(NetlistReader.PLAIN, TextFile.decode("a.gz", bytes).source());
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(MUTANTS / 2);
    }
}
