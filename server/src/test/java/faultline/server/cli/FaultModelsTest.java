package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Transition and bridging faults through the verbs. */
class FaultModelsTest {
    private static final String COUNTER = """
            INPUT(enable)
            INPUT(clear)
            OUTPUT(full)
            low = DFF(low_next)
            high = DFF(high_next)
            keep = NOT(clear)
            low_sum = XOR(low, enable)
            carry = AND(low, enable)
            high_sum = XOR(high, carry)
            low_next = AND(low_sum, keep)
            high_next = AND(high_sum, keep)
            full = AND(low, high)
            """;

    @TempDir
    Path folder;

    private Path netlist;

    @BeforeEach
    void writeTheCounter() throws IOException {
        netlist = Files.writeString(folder.resolve("counter.bench"), COUNTER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"set.test", "set.csv"})
    void oneSetForAllModelsIsReadBackWithTheSameGrade(String name) throws IOException {
        Path pairs = Files.writeString(folder.resolve("pairs.txt"), "carry keep\nlow full # feeds it\n");
        Path set = folder.resolve(name);
        CommandResult made = Faultline.run(
                        "atpg",
                        netlist,
                        "--model",
                        "stuck-at,transition,bridge",
                        "--bridges",
                        pairs,
                        "--n-detect",
                        2,
                        "--json",
                        "-o",
                        set)
                .succeeded();
        CommandResult graded = Faultline.run(
                        "grade", netlist, set, "--model", "stuck-at,transition,bridge", "--bridges", pairs, "--json")
                .succeeded();
        assertThat(made.err()).contains("left out 1 pair that would close a loop");
        assertThat(graded.number("detected")).isEqualTo(made.number("detected")).isEqualTo(graded.number("testable"));
        assertThat(made.number("faults")).isEqualTo(count("stuck-at") + count("transition") + 4);
    }

    @Test
    void claimsNameAnyKindOfFault() throws IOException {
        Files.writeString(netlist, COUNTER + """
                #@ test rises = 1000~00 -> 010 detects low/str
                #@ test named = (enable=1, clear=0, low=1, high=0)~(enable=0, clear=0) detects high/str, wand(carry, clear)
                #@ equivalent keep/str, clear/stf
                #@ untestable low/stf
                #@ fault ring = wor(low, full)
                """);
        assertThat(Faultline.run("check", netlist).out())
                .contains(
                        "low/stf is not untestable",
                        "this bridge closes a loop",
                        "2 errors",
                        "claims that hold: 3 of 4");
    }

    @Test
    void slowPinsKeepTheirValuesAndAreNotStrobed() {
        List<String> tests = Faultline.run("atpg", netlist, "--model", "transition", "--slow-pins", "-o", "-")
                .succeeded()
                .out()
                .lines()
                .filter(line -> line.contains("~"))
                .toList();
        assertThat(tests).isNotEmpty().allMatch(line -> line.matches("[0-9]+: (..)..~\\1 X[01]{2}"));
    }

    @Test
    void aClaimAboutASlowLineLeavesStuckAtTestsWithOneCycle() throws IOException {
        Files.writeString(netlist, COUNTER + "#@ test rises = 1000~00 detects low/str\n");
        assertThat(Faultline.run("atpg", netlist, "-o", "-").succeeded().out()).doesNotContain("~");
        assertThat(Faultline.run("test", netlist, "high/str").succeeded().out()).contains("~");
        assertThat(Faultline.run("test", netlist, "wor(low, keep)", "typo/0").err())
                .contains("undefined signal 'typo'");
        assertThat(Faultline.run("explain", netlist, "carry", "--model", "bridge")
                        .exitCode())
                .isZero();
    }

    @Test
    void aLaunchOnShiftNeedsScanLogic() throws IOException {
        Path asking = Files.writeString(folder.resolve("shift.bench"), COUNTER + "#@ launch shift\n");
        assertThat(Faultline.run("check", asking).out()).contains("shift.bench:13:1: error: a launch on shift");
        assertThat(Faultline.run("atpg", netlist, "--model", "transition", "--launch", "shift", "-o", "-")
                        .err())
                .contains("needs scan logic");
    }

    @Test
    void theCoupledNetsOfASpefFileAreThePairs() throws IOException {
        Path spef = Files.writeString(folder.resolve("counter.spef"), """
                *SPEF "IEEE 1481-1998"
                *DELIMITER :
                *NAME_MAP
                *1 carry
                *2 keep
                *3 low\\_sum
                *D_NET *1 0.4
                *CONN
                *I *7:Y O
                *CAP
                1 *7:Y 0.1
                2 *7:Y *2:4 0.1
                3 *8:A *1:2 0.1:0.2:0.3
                4 *1:2 full 0
                *END
                *D_NET *3 0.2
                *CONN
                *I *8:A I
                *END
                """);
        assertThat(Faultline.run("faults", netlist, "--bridges", spef)
                        .succeeded()
                        .out()
                        .lines())
                .hasSize(8)
                .startsWith("wand(low_sum, carry)")
                .endsWith("dom(keep, carry)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 | wand(keep, carry)",
                "1 | dom(high, low_sum)",
                "2 | wor(low_sum, high_sum)",
                "2 | dom(full, keep)",
                "2 | carry/str"
            })
    void aDiagnosisListsEverySlowLineAndBridgeThatExplainsThePart(int cycles, String defect) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path vectors = Files.write(
                folder.resolve("vectors"),
                Stream.generate(() -> Integer.toBinaryString(64 + random.nextInt(64)))
                        .map(bits -> bits.substring(1, 5) + (cycles == 1 ? "" : "~" + bits.substring(5)))
                        .limit(24)
                        .toList());
        Path log = folder.resolve("part.log");
        Faultline.run("simulate", netlist, vectors, "--fault", defect, "-o", log)
                .succeeded();
        JsonObject found = Faultline.run("diagnose", netlist, log, "--json").json();
        List<String> listed = Stream.of("slowLines", "bridges")
                .flatMap(key -> found.getAsJsonArray(key).asList().stream())
                .map(JsonElement::getAsString)
                .toList();

        List<String> signals = COUNTER.lines()
                .filter(line -> !line.startsWith("OUT"))
                .map(line -> line.replaceAll("INPUT\\(|\\)| =.*", ""))
                .toList();
        List<String> all = new ArrayList<>(Faultline.run("faults", netlist, "--model", "transition", "--all-faults")
                .out()
                .lines()
                .toList());
        for (String a : signals) {
            for (String b : signals) {
                Stream.of("wand", "wor", "dom")
                        .filter(kind -> kind.equals("dom") || signals.indexOf(a) < signals.indexOf(b))
                        .forEach(kind -> all.add(kind + "(" + a + ", " + b + ")"));
            }
        }
        String answers = Faultline.run("simulate", netlist, vectors, "--fault", defect, "--responses-only")
                .out();
        assertThat(listed)
                .contains(defect)
                .containsExactlyInAnyOrderElementsOf(all.stream()
                        .filter(fault -> Faultline.run(
                                        "simulate", netlist, vectors, "--fault", fault, "--responses-only")
                                .out()
                                .equals(answers))
                        .toList());
    }

    private int count(String model) {
        return Faultline.run("faults", netlist, "--model", model, "--json").number("faults");
    }
}
