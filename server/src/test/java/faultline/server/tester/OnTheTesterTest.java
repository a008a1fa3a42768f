package faultline.server.tester;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.PinTester;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plays STIL at the pins on the independent tester. {@code TesterBenchmark} does so for every case, with more faults. */
class OnTheTesterTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"two_clocks", "both_edges", "clock_gate", "async_reset", "tristate_pad"})
    void aGoodChipPassesAtEverySkewAndAFaultyOneFails(String name) throws IOException {
        PinTester tester = PinTester.ofCase(folder, name);
        tester.atpg().succeeded();
        assertThat(tester.failingSkews()).isEmpty();
        assertThat(tester.escapes(tester.faults("DS|DI", 4))).isEmpty();
        tester.faultline("grade", tester.stil()).succeeded();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "inline_mixed",
                "no_pulse",
                "no_pulse_same",
                "pulse",
                "reset_pulse",
                "two_pulses",
                "unload_masked"
            })
    void gradeAgreesWithTheTester(String name) {
        PinTester tester = new PinTester(folder, Shared.path("cases/stil/one.v"), Shared.path("cases/stil/cells.lib"));
        Path stil = Shared.path("cases/stil/" + name + ".stil");
        CommandResult grade = tester.faultline("grade", stil, "--json");
        assertThat(grade.exitCode()).isEqualTo(tester.play(stil).exitCode());
        if (grade.exitCode() == 0) {
            // Of the cell's data pin, which the language calls d.
            assertThat(grade.strings("missed").contains("d/0"))
                    .isEqualTo(tester.play(stil, "--stuck", "r/D=0").exitCode() == 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"capture", "shift"})
    void transitionTestsPassAtSpeedAndAreReadBack(String launch) {
        PinTester tester = new PinTester(
                folder,
                Faultline.projectFile("examples/yosys/scan.v"),
                Faultline.projectFile("examples/yosys/cells.lib"));
        int detected = tester.atpg(
                        "--model", "transition", "--launch", launch, "--period", 40, "--launch-to-capture", 12)
                .succeeded()
                .number("detected");
        assertThat(tester.stil())
                .content()
                .contains("Period '40ns'", "'34ns' U; '37ns' D;", "'6ns' U; '9ns' D;", "Call \"at_speed_launch\"");
        assertThat(tester.play(tester.stil()).succeeded().number("strobes")).isPositive();
        assertThat(tester.faultline("grade", tester.stil(), "--model", "transition", "--launch", launch, "--json")
                        .succeeded()
                        .number("detected"))
                .isEqualTo(detected);
    }

    @Test
    void givenPatternsThatPulseRacingClocksGetAWarning() throws IOException {
        PinTester tester = PinTester.ofCase(folder, "two_clocks");
        Path own = folder.resolve("own.test");
        tester.faultline("atpg", "-o", own).succeeded();
        assertThat(tester.faultline("grade", own).succeeded().err()).doesNotContain("together");

        Path both = Files.write(
                folder.resolve("both.test"),
                Files.readAllLines(own).stream()
                        .map(line -> line.replaceFirst("^( *\\d+: *)?(P.|.P)(\\S*).*", "$1PP$3"))
                        .toList());
        assertThat(tester.faultline("grade", both).succeeded().err()).contains("both.test:", "together");
    }

    @Test
    void bothLogsOfABrokenChainNameItsCell() throws IOException {
        PinTester tester = PinTester.ofCase(folder, "broken_chain");
        tester.atpg().succeeded();
        assertThat(tester.stil())
                .content()
                .containsSubsequence("\"multiclock_capture\" {", "C { ", "\"_po\"=X;", "\"_po\"=\\r1 #;");
        tester.play(tester.stil(), "--stuck", "f2/SI=0", "--fail-log", "pattern.log", "--cycle-log", "cycle.log");
        for (String log : List.of("pattern.log", "cycle.log")) {
            assertThat(tester.faultline("diagnose", folder.resolve(log), "--patterns", tester.stil())
                            .succeeded()
                            .out())
                    .contains("chain1 is stuck at 0 between f1 and f2");
        }
    }
}
