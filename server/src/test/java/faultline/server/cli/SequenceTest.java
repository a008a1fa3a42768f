package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Strings;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Grading and diagnosis without scan, from files of cycles and from small waveforms. */
class SequenceTest {
    /** A bit that toggles while enabled, with a synchronous reset and a redundant gate. */
    private static final String TOGGLE = """
            INPUT(run)
            INPUT(en)
            OUTPUT(y)
            q = DFF(d)
            t = XOR(q, en)
            d = AND(t, run)
            r = AND(q, en)
            y = OR(q, r)
            """;

    private static final String CYCLES = "* reset, then count\n1: 00 X\n2: 11 0\n3: 11 1\n4: 10 0\n";

    private static final String HEADER = """
            $timescale 10 ns $end
            $scope module tb $end $scope module dut $end
            $var wire 1 ! clk $end $var wire 1 # run $end $var wire 1 $ en $end $var wire 1 % y $end
            $upscope $end $upscope $end
            $enddefinitions $end
            """;

    /** The same cycles. The inputs change at the very time of the edge before. */
    private static final String WAVEFORM = HEADER + """
            #0
            $dumpvars 0! 0# 0$ x% $end
            #1 1! 1# 1$ 0%
            #2 0!
            #3 1! 1%
            #4 0!
            #5 1! b0 $ 0%
            #6 0!
            #7 1!
            """;

    @TempDir
    Path folder;

    private CommandResult run(String verb, String name, String text, Object... flags) throws IOException {
        return Faultline.run(Stream.concat(
                        Stream.of(
                                verb,
                                Files.writeString(folder.resolve("toggle.bench"), TOGGLE),
                                Files.writeString(folder.resolve(name), text)),
                        Stream.of(flags))
                .toArray());
    }

    @Test
    void theReportSaysWhenEachFaultShowsOrWhyItDoesNot() throws IOException {
        Path report = folder.resolve("faults.csv");
        CommandResult grade = run("grade", "t.seq", CYCLES, "--sequence", "--json", "--all-faults", "--report", report)
                .succeeded();
        assertThat(grade.number("cycles")).isEqualTo(4);
        assertThat(grade.number("testable")).isEqualTo(grade.number("faults") - grade.number("redundant"));
        assertThat(Files.readAllLines(report))
                .contains(
                        "y/1,detected,2,,,,",
                        "y/0,detected,3,,,,",
                        "run/1,undetected,2,,,\"possibly detected\",",
                        "r/0,redundant,,,,\"never seen\",");
        assertThat(run("grade", "t.seq", CYCLES, "--sequence", "--json", "--faults", report)
                        .number("faults"))
                .isEqualTo(grade.number("faults"));
        run("grade", "t.seq", "00\n00", "--sequence", "--all-faults", "--report", report)
                .succeeded();
        assertThat(Files.readAllLines(report)).contains("en/0,undetected,,,,\"never excited\",");
    }

    @Test
    void aWaveformGradesAsItsCyclesDo() throws IOException {
        List<String> missed =
                run("grade", "t.seq", CYCLES, "--sequence", "--json").strings("missed");
        String inputsWithTheirEdge =
                HEADER + "#0 0! 0# 0$ #1 1! 0% #2 0! #3 1! 1# 1$ 1% #4 0! #5 1! 0% #6 0! #7 1! 0$ #8 0!\n";
        assertThat(run("grade", "t.vcd", WAVEFORM, "--json").succeeded().strings("missed"))
                .isEqualTo(missed);
        assertThat(run("grade", "t.vcd", inputsWithTheirEdge).succeeded().out())
                .contains("an edge sees the inputs that change with it");
    }

    /** The chip drives {@code bus} while q is 1, and passes it on to {@code echo} while q is 0. Either side may pull {@code sda} down. */
    @Test
    void aWaveformOfBidirectionalPortsGradesAsTheCyclesThatNameTheirDrivers() throws IOException {
        Path chip = Files.writeString(folder.resolve("chip.v"), """
                module dut (input clk, d, inout bus, echo, sda, output reg seen);
                  reg q;
                  always @(posedge clk) q <= d;
                  always @(posedge clk) seen <= bus & sda;
                  bufif1 (bus, d, q);
                  bufif0 (echo, bus, q);
                  bufif1 (sda, 1'b0, q);
                  pullup (sda);
                endmodule
                """);
        Path cycles = Files.writeString(folder.resolve("t.seq"), """
                0_11_X0_X0 1110
                1_01_X0_01 0001
                1_X0_X0_X0 1X00
                0_X0_11_X0 0100
                0_11_X0_X0 1110
                """);
        String waveform = """
                $scope module dut $end $var wire 1 c clk $end $var wire 1 d d $end $var wire 1 u bus $end
                $var wire 1 e echo $end $var wire 1 a sda $end $var wire 1 n seen $end $upscope $end $enddefinitions $end
                #0 0c 0d 1u 1e 1a 0n #1 1c 1n
                #2 0c 1d 0u 0e 0a #3 1c 1u ze 0n
                #4 0c #5 1c
                #6 0c 0d 0u 1e #7 1c
                #8 0c 1u 1a #9 1c 1n
                """;
        Path file = Files.writeString(folder.resolve("t.vcd"), waveform);

        assertThat(reportOf(chip, file)).isEqualTo(reportOf(chip, cycles, "--sequence"));
        Files.writeString(file, waveform.replace("0d 0u", "0d 1u"));
        assertThat(Faultline.run("grade", chip, file, "--init", 0).err())
                .contains("(cycle 4), 'bus' is 1, but the netlist gives 0");
    }

    /** Without the times. */
    private List<String> reportOf(Object... arguments) throws IOException {
        Path report = folder.resolve("report.csv");
        Faultline.run(Stream.concat(Stream.of("grade", "--init", 0, "--report", report), Stream.of(arguments))
                        .toArray())
                .succeeded();
        return Files.readAllLines(report).stream()
                .map(row -> row.replaceFirst(",,[0-9]+,", ",,,"))
                .toList();
    }

    @Test
    void sharesOfAWaveformMergeToItsGrade() throws IOException {
        CommandResult whole = run("grade", "t.vcd", WAVEFORM, "--json").succeeded();
        for (int share = 1; share <= 2; share++) {
            run("grade", "t.vcd", WAVEFORM, "--shard", share + "/2", "-o", folder.resolve("part" + share))
                    .succeeded();
        }
        Object[] merge = {
            "merge", folder.resolve("toggle.bench"), folder.resolve("part1"), folder.resolve("part2"), "--json"
        };

        assertThat(Faultline.run(merge)).isEqualTo(whole);
        Files.writeString(folder.resolve("t.vcd"), WAVEFORM + "#8 0!\n");
        assertThat(Faultline.run(merge).err()).contains("its t.vcd differs");
    }

    @ParameterizedTest
    @CsvSource({"tb, dut, tb.dut", "TOP, toggle, TOP.toggle", "TOP/tb, dut, TOP.tb.dut", "toggle, core, toggle"})
    void ofNestedScopesWithTheSamePortsTheDesignsIsTaken(String outer, String inner, String taken) throws IOException {
        String ports = HEADER.lines().toList().get(2);
        String header = ("/" + outer).replaceAll("/(\\w+)", " \\$scope module $1 \\$end ") + ports + " $scope module "
                + inner + " $end " + ports + " $enddefinitions $end\n";

        assertThat(run("grade", "t.vcd", WAVEFORM.replace(HEADER, header))
                        .succeeded()
                        .out())
                .contains("of " + taken + System.lineSeparator());
    }

    @Test
    void aMismatchHasItsTimeAndPinAndEndsTheGrading() throws IOException {
        CommandResult grade = run("grade", "t.vcd", WAVEFORM.replace("#3 1! 1%", "#3 1!"));
        assertThat(grade.exitCode()).isEqualTo(1);
        assertThat(grade.err()).contains("at 50 ns (cycle 3), 'y' is 0, but the netlist gives 1");
        assertThat(grade.out()).contains("only the 2 cycles before", "y/0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (?s)\\$upscope.*         |                                  | t.vcd:3: the waveform is cut off before
            '1!\\n$'                 | 1                                | t.vcd:14: the waveform is cut off in the middle
            (?s)x%.*                 |                                  | cut off in the middle
            ' en '                   | ' other '                        | scope 'tb.dut' lacks the port 'en'
            ' clk '                  | ' tick '                         | needs exactly one signal named like clk
            (?s)(\\$scope module )dut(.*?\\$upscope \\$end) | $0 $1two$2 | fit 2 scopes: 'tb.dut', 'tb.two'; choose with --scope
            '#4'                     | '#2 '                            | t.vcd:11: the time goes back from 3 to 2
            '#4'                     | \\$dumpoff \\$end \\$dumpon      | the dump was switched off
            ' 1!'                    | ' 0!'                            | has no cycles
            """)
    void aWaveformThatCannotBeUsedSaysWhy(String pattern, String replacement, String message) throws IOException {
        CommandResult grade = run("grade", "t.vcd", WAVEFORM.replaceAll(pattern, Strings.nullToEmpty(replacement)));
        assertThat(grade.exitCode()).isEqualTo(2);
        assertThat(grade.err()).contains(message);
    }

    @Test
    void flagsAndLinesThatDoNotFitAreRefused() throws IOException {
        assertThat(run("grade", "t.seq", "00\n\n101\n", "--sequence").err())
                .contains("t.seq:3: the cycle has 3 bits, but the netlist has 2 inputs");
        assertThat(run("grade", "t.seq", CYCLES, "--sequence", "--n-detect", 2).err())
                .contains("--n-detect is for scan tests");
        assertThat(run("grade", "t.vcd", WAVEFORM, "--model", "transition").err())
                .contains("stuck-at faults only");
        assertThat(run("grade", "t.vcd", WAVEFORM, "--faults", Files.writeString(folder.resolve("slow.flt"), "y/str"))
                        .err())
                .contains("only, not for y/str");
        assertThat(run("grade", "t.test", "000", "--init", 0).err()).contains("--init is for a .vcd");
        assertThat(run("grade", "t.vcd", WAVEFORM, "--scope", "other").err()).contains("only in 'tb.dut'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            60% of "t.vcd"                          | 0 | hold: 1 of 1
            60% of "t.vcd" (init = 0, scope = dut)  | 0 | hold: 1 of 1
            100% of "t.vcd"                         | 1 | below 100%: the file detects
            10 of "t.vcd" (init = 1)                | 1 | 'y' is 0, but the netlist gives 1
            10% of "none.vcd"                       | 1 | no such file
            10% of "t.vcd" (start = 1)              | 1 | expected 'init' or 'scope'
            """)
    void aClaimRequiresTheCoverageOfAWaveform(String claim, int exitCode, String message) throws IOException {
        Files.writeString(folder.resolve("t.vcd"), WAVEFORM.replace("x%", "0%"));
        CommandResult check = Faultline.run(
                "check", Files.writeString(folder.resolve("t.bench"), TOGGLE + "#@ require coverage " + claim));
        assertThat(check.out() + check.err()).contains(message);
        assertThat(check.exitCode()).isEqualTo(exitCode);
    }

    @Test
    void diagnosisRanksTheFaultsThatFit() throws IOException {
        CommandResult found = run("diagnose", "t.seq", "00 X\n11 0\n11 1\n10 1\n00 1\n10 0\n", "--sequence", "--json")
                .succeeded();
        assertThat(found.number("failing")).isEqualTo(2);
        assertThat(found.json().getAsJsonArray("suspects").get(0).toString())
                .contains("\"fault\":\"t/1\"", "\"explained\":2");
        assertThat(run("diagnose", "t.vcd", WAVEFORM).succeeded().out()).contains("the part passes");
    }

    @ParameterizedTest
    @CsvSource({"s298", "s1423", "s5378"})
    void thePublishedCountsAreMet(String circuit) {
        Map<String, String> row = Shared.table("sequences.tsv").stream()
                .filter(each -> each.get("circuit").equals(circuit))
                .findFirst()
                .orElseThrow();
        for (String first : List.of("x", "0")) {
            assertThat(gradePublic(circuit, "--init", first, "--no-proofs").number("detected"))
                    .isEqualTo(Integer.parseInt(row.get("detected_from_" + first)));
        }
    }

    @Test
    void theIntervalsOfSamplesMostlyHoldTheCoverage() {
        double coverage = gradePublic("s298").json().get("coverage").getAsDouble();
        assertThat(IntStream.range(0, 20)
                        .mapToObj(seed -> gradePublic("s298", "--sample", 100, "--seed", seed)
                                .json()
                                .getAsJsonObject("interval")))
                .allMatch(interval ->
                        interval.get("high").getAsDouble() - interval.get("low").getAsDouble() < 17)
                .filteredOn(interval -> interval.get("low").getAsDouble() <= coverage
                        && coverage <= interval.get("high").getAsDouble())
                .hasSizeGreaterThanOrEqualTo(17);
    }

    private static CommandResult gradePublic(String circuit, Object... flags) {
        return Faultline.run(Stream.concat(
                                Stream.of(
                                        "grade",
                                        Shared.circuit(circuit),
                                        Shared.path("circuits/sequential/" + circuit + ".seq"),
                                        "--sequence",
                                        "--json"),
                                Stream.of(flags))
                        .toArray())
                .succeeded();
    }
}
