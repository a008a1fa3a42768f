package faultline.server.tester;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.formats.NetlistReader;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.jobs.Detected;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.PinTester;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A chain of two cells, where p captures a and q captures p XOR a. The output y shows p. */
class StilReadingTest {
    private static final String NETLIST = """
            module two(input ck, rn, se, si, a, output y, so); wire d;
              SDFFR p(.CK(ck), .RN(rn), .SE(se), .SI(si), .D(a), .Q(y));
              XOR2 x(.A(y), .B(a), .Y(d));
              SDFFR q(.CK(ck), .RN(rn), .SE(se), .SI(y), .D(d), .Q(so));
            endmodule""";
    private static final String OPENING = """
            STIL 1.0; Signals { ck In; rn In; se In; si In; a In; y Out; so Out; } SignalGroups { i = 'ck+rn+se+si+a'; o = 'y+so'; }
            Timing { WaveformTable w { Period '10ns'; Waveforms { i { 01N { '0ns' D/U/N; } } o { LHXT { '0ns' X; '4ns' L/H/X/T; } }
              ck { P { '0ns' D; '5ns' U; '7ns' D; } R { '5ns' ForceUp; '7ns' ForceDown; } K { '0ns' U; '5ns' D; '7ns' U; }
                   W { '0ns' D; '1ns' U; '2ns' D; '3ns' U; '4ns' D; } } rn { P { '0ns' U; '5ns' D; '7ns' U; } } } }
              WaveformTable late { InheritWaveformTable w; Waveforms { o { LH { '0ns' X; '9 ns' L/H; } } } } }
            Procedures { load { W w; V { i=01100; o=XX; } Shift { V { si=#; so=#; ck=P; } } }
              lagging { W late; V { i=01100; y=X; so=#; } Shift { V { si=#; so=#; ck=P; } } }
              split { W w; V { i=01100; o=XX; } Shift { V { si=#; so=#; ck=P; } } V { si=#; so=#; ck=P; } }
              stopped { W w; V { i=01000; o=XX; } Shift { V { si=#; so=#; ck=P; } } }
              go { W w; V { i=\\r5 #; o=##; } } again { Call again; } }
            Pattern p { W w; C { i=01000; o=XX; }
            """;

    @TempDir
    Path folder;

    private CommandResult runOn(String verb, String file, String text, Object... more) throws IOException {
        return new PinTester(
                        folder,
                        Files.writeString(folder.resolve("two.v"), NETLIST),
                        Faultline.projectFile("examples/yosys/cells.lib"))
                .faultline(
                        verb,
                        Stream.concat(Stream.of(Files.writeString(folder.resolve(file), text)), Stream.of(more))
                                .toArray());
    }

    private CommandResult run(String verb, String pattern, Object... more) throws IOException {
        return runOn(verb, "p.stil", OPENING + pattern + " }", more);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Call load { si=01; } Call go { i=P1001; o=HL; } Call load { so=LH; }                 | 1: 0100110 1010
            Call load { si=01; } V { a=1; } V { o=HL; } V { o=XX; ck=R; } Call load { so=LH; }   | 1: 0100110 1010
            Call lagging { si=01; } Call go { i=P1001; o=HL; } Call lagging { so=LH; si=00; }    | 1: 0100110 1010
            Call split { si=01; } Call go { i=P1001; o=HL; } Call split { so=LH; }               | 1: 0100110 1010
            Loop 3 { V { ck=P; } } Call load { si=11101; } V { a=1; y=H; }          | 1: 0100110 1XXX
            Call load { si=01; } Call go { i=01001; o=HX; } Call load { so=LH; }                 | 1: I100110 1X10
            Call load { si=11; } Call go { i=0P001; } Call load { so=LL; }                       | 1: 0P00111 XX00
            Call load { si=01; } V { ck=P; } V { a=1; y=L; } Call load { so=HH; }                | 1: 0100010~01001 0X11
            Call load { si=01; } W late; V { ck=P; y=L; } Call load { so=HL; }                   | 1: 0100010~I1000 0X01
            Call load { si=01; } V { ck=P; y=H; } V { y=X; } Call load { so=LL; }                | 1: 0100010 1XXX/2: 0100010~01000 XX00
            """)
    void playsTheCyclesAsATesterWould(String pattern, String lines) throws IOException {
        assertThat(run("convert", pattern)
                        .succeeded()
                        .out()
                        .lines()
                        .filter(line -> line.matches(" *[0-9]+:.*"))
                        .map(String::strip))
                .containsExactly(lines.split("/"));
        run("grade", pattern).succeeded();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Call load { si=01; } V { ck=P; } V { } V { }         | :12:40: | a third cycle
            Call load { si=1; } V { ck=P; }                      | :12:21: | follows 1 shift, but it takes 2
            V { y=H; }                                           | :12:1:  | follows 0 shifts
            Call load { si=01; } V { ck=1; } V { ck=0; y=H; }    | :12:22: | 'ck' does not rest at 0
            Call load { si=01; } V { a=P; }                      | :12:22: | is no clock or reset
            Call load { si=01; } V { ck=K; }                     | :12:22: | pulses from 1, but rests at 0
            Call load { si=01; } V { ck=W; }                     | :4:8:   | neither one level nor one pulse
            Call load { si=01; } V { a=Q; }                      | :12:26: | what 'Q' does
            Call stopped { si=01; }                              | :12:1:  | 'se' must be 1
            Call load { si=01; a=1; }                            | :12:1:  | has no place for 1 bit
            Goto p;                                              | :12:1:  | 'Goto' is not read
            Call again;                                          | :10:    | nested deeper
            Loop 999999999 { Loop 999999999 { } }                | :12:1:  | the limit
            """)
    void refusesWhatItCannotModelByLine(String pattern, String place, String cause) throws IOException {
        CommandResult outcome = run("grade", pattern);
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("p.stil" + place, cause);
    }

    @Test
    void aLogByCycleOrPatternFindsEachStrobeOfOnePattern() throws IOException {
        Path stil = Files.writeString(
                folder.resolve("p.stil"),
                OPENING + "Call load { si=01; } V { y=H; } V { a=1; y=X; ck=P; } Call load { so=LH; } }");
        for (List<String> logs : List.of(List.of("C y 3", "1 y"), List.of("C so 6", "1 so 0"))) {
            CommandResult byCycle =
                    runOn("diagnose", "a.log", logs.get(0), "--patterns", stil).succeeded();
            assertThat(byCycle.out())
                    .contains("1 failing")
                    .isEqualTo(runOn("diagnose", "a.log", logs.get(1), "--patterns", stil)
                            .out());
        }
    }

    @Test
    void aLogByCycleMayHaveAHeaderButNoOtherText() throws IOException {
        Path stil = Files.writeString(
                folder.resolve("p.stil"),
                OPENING + "Call load { si=01; } V { y=H; } V { a=1; y=X; ck=P; } Call load { so=LH; } }");
        assertThat(runOn("diagnose", "a.csv", "kind,pin,cycle\nC,so,6", "--patterns", stil)
                        .out())
                .contains("1 failing");
        assertThat(runOn("diagnose", "a.csv", "C,so,6\nlink lost", "--patterns", stil)
                        .err())
                .contains("a.csv:2:1: error");
    }

    @Test
    void aChainTestIsCheckedAndCountedButIsNoPattern() throws IOException {
        CommandResult right = run(
                        "grade", "Call load { si=01; } Call load { so=LH; si=10; } Call load { so=HL; }", "--json")
                .succeeded();
        assertThat(List.of(right.number("patterns"), right.number("chainTests")))
                .containsExactly(0, 1);
        CommandResult wrong = run("grade", "Call load { si=01; } Call load { so=LL; }", "--json");
        assertThat(List.of(wrong.exitCode(), wrong.number("wrongResponses"))).containsExactly(1, 1);
        assertThat(wrong.err()).contains("p.stil:12:22", "gives 1 (not 0) at position 1");
    }

    @Test
    void anXTurnsAStrobeOffInStilAndOnlyGetsAWarningElsewhere() throws IOException {
        CommandResult stil = run(
                        "grade", "Call load { si=01; } Call go { i=P1000; o=TX; } Call load { so=XL; }", "--json")
                .succeeded();
        assertThat(stil.strings("missed")).contains("d/0", "y/0").doesNotContain("a/1");
        assertThat(stil.err()).contains("high impedance is not checked");
        CommandResult plain = runOn("grade", "p.test", "0100010 XX0X", "--json").succeeded();
        assertThat(plain.strings("missed")).doesNotContain("d/0", "y/0");
        assertThat(plain.err()).contains("only where the response is X", "d/0").doesNotContain("a/1");
    }

    /** The first pattern would show all that the second does, but looks at y alone. */
    private static final String STROBES_OFF = """
            Call load { si=01; } Call go { i=P1000; o=HX; } Call load { si=01; } Call go { i=P1000; o=XL; }
            Call load { so=HL; si=01; } Call go { i=P1000; o=HX; }""";

    @Test
    void minimizeLosesNothingThatIsStrobed() throws IOException {
        int detected = run("grade", STROBES_OFF, "--json").succeeded().number("detected");
        Path small = folder.resolve("small.stil");

        assertThat(run("minimize", STROBES_OFF, "-o", small, "--json")
                        .succeeded()
                        .number("patterns"))
                .isEqualTo(2);
        assertThat(runOn("grade", "again.stil", Files.readString(small), "--json")
                        .number("detected"))
                .isEqualTo(detected);
        assertThat(run("minimize", STROBES_OFF, "--diagnostic", "--json").number("patterns"))
                .isEqualTo(3);
    }

    @Test
    void claimsCountOnlyWhatIsStrobed() throws IOException {
        Path lines = folder.resolve("two.faultline");
        String pattern = "Call load { si=01; } Call go { i=P1000; o=HX; } Call load { so=%s; }";
        PinTester two =
                new PinTester(folder, folder.resolve("two.v"), Faultline.projectFile("examples/yosys/cells.lib"));
        for (String unload : List.of("HL", "XL")) {
            Files.deleteIfExists(lines);
            String coverage = run("grade", pattern.formatted("HL"), "--json")
                    .json()
                    .get("coverage")
                    .getAsString();
            run("grade", pattern.formatted(unload)).succeeded();
            Files.writeString(
                    lines,
                    "#@ patterns \"p.stil\"\n#@ require 1 detection of d/0\n#@ require coverage "
                            + (int) Double.parseDouble(coverage));

            CommandResult check = two.faultline("check");

            assertThat(Stream.of("d/0 has 0 distinct detections", "coverage is")
                            .filter((check.out() + check.err())::contains))
                    .hasSize(unload.equals("HL") ? 0 : 2);
        }
    }

    @Test
    void theTestsThatDetectAFaultAreThoseThatStrobeIt() throws IOException {
        SourceText cells =
                TextFile.read(Faultline.projectFile("examples/yosys/cells.lib")).source();
        SourceText stil = new SourceText("p.stil", OPENING + STROBES_OFF + " }");
        Design design = new Design(Design.read(
                        new NetlistReader(List.of(cells), null, List.of()), new SourceText("two.v", NETLIST)))
                .accepting(stil);
        List<GivenTest> tests = GivenTest.inFile(design, stil);

        assertThat(Detected.strobedTestsOf(design, List.of(design.fault("d/0")), tests, Budget.unlimited())
                        .byFault())
                .containsExactly(List.of(tests.get(1)));
    }

    @Test
    void extendingSaysThatItTurnsTheStrobesOn() throws IOException {
        run("grade", STROBES_OFF);
        assertThat(new PinTester(folder, folder.resolve("two.v"), Faultline.projectFile("examples/yosys/cells.lib"))
                        .atpg("--extend", folder.resolve("p.stil"))
                        .succeeded()
                        .err())
                .contains("turns strobes off in 3 patterns");
    }

    @Test
    void theLogicIsDiagnosedThoughAPatternLeavesABitToTheTester() throws IOException {
        Path stil = Files.writeString(
                folder.resolve("p.stil"),
                OPENING + "Call load { si=01; } Call go { i=P10N0; o=HL; } Call load { so=HL; } }");

        CommandResult outcome = runOn("diagnose", "a.log", "1 so 0", "--patterns", stil, "--json");

        assertThat(outcome.err()).contains("driven each N as 0");
        assertThat(outcome.json().get("members").toString()).contains("d/0");
        assertThat(outcome.json().get("complete").getAsBoolean()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"stil", "cycles"})
    void pulsesAndSecondCyclesAreReadBack(String extension) throws IOException {
        String vectors = "0100110\nI100101\n0P00111\n0100010~01001\nI100010~01001\n0111010~01001\n";
        Path written = folder.resolve("all." + extension);
        String lines = runOn("convert", "all.test", vectors).succeeded().out();
        runOn("convert", "all.test", vectors, "-o", written).succeeded();
        assertThat(runOn("convert", "again." + extension, Files.readString(written))
                        .succeeded()
                        .out())
                .isEqualTo(lines);
    }
}
