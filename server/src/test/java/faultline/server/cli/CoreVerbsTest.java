package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoreVerbsTest {
    private static final Path MUX = Faultline.projectFile("examples/redundant.bench");
    private static final Path COUNTER = Faultline.projectFile("examples/counter.bench");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"adder", "alu", "multiplier", "redundant", "counter"})
    void everyExampleChecksCleanAndGetsACompleteSet(String name) {
        Path netlist = Faultline.projectFile("examples/" + name + ".bench");
        Path patterns = folder.resolve("out.test");
        assertThat(Faultline.run("check", netlist, "--json").succeeded().json().getAsJsonArray("diagnostics"))
                .isEmpty();
        CommandResult generated = Faultline.run("atpg", netlist, "-o", patterns, "--json", "--work", 2000)
                .succeeded();
        CommandResult graded =
                Faultline.run("grade", netlist, patterns, "--json").succeeded();
        assertThat(graded.json().get("coverage").getAsDouble()).isEqualTo(100);
        assertThat(graded.number("detected")).isEqualTo(generated.number("faults") - generated.number("redundant"));
    }

    @Test
    void infoCountsPortsGatesAndLevels() {
        CommandResult info = Faultline.run("info", COUNTER, "--json").succeeded();
        assertThat(Stream.of("inputs", "outputs", "flipFlops", "gates", "depth").map(info::number))
                .containsExactly(2, 1, 3, 10, 4);
        assertThat(info.strings("responseBits")).containsExactly("wrap", "DFF(q2)", "DFF(q1)", "DFF(q0)");
    }

    @Test
    void explainGivesTheDependencySets() {
        CommandResult explained = Faultline.run("explain", MUX, "take_b", "--vector", "(sel=1, b=1)", "--json")
                .succeeded();
        assertThat(explained.strings("dependsOn")).containsExactly("sel", "b");
        assertThat(explained.strings("reaches")).containsExactly("y");
        assertThat(explained.number("value")).isZero();
        assertThat(explained.strings("fixedBy")).containsExactly("sel");
        assertThat(explained.strings("flippedBy")).containsExactly("sel/0", "sel->sel_n/0", "sel_n/1", "take_b/1");
    }

    @Test
    void testPrintsACubeOrTheProof() {
        assertThat(Faultline.run("test", MUX, "take_a/0", "both/0", "take_a/0,both/0", "--minimum")
                        .succeeded()
                        .out()
                        .lines())
                .containsExactly("take_a/0 110", "both/0 redundant", "{take_a/0, both/0} 11X");
    }

    @Test
    void faultsCanBeListedAndReadBack() {
        Path list = folder.resolve("all.flt");
        int all = Faultline.run("faults", MUX, "--all-faults", "-o", list, "--json")
                .succeeded()
                .number("faults");
        assertThat(all).isEqualTo(28);
        assertThat(Faultline.run("faults", MUX, "--faults", list, "--json").number("faults"))
                .isEqualTo(all);
    }

    @Test
    void simulateActsAsAPartLineByLine() {
        CommandResult part = Faultline.runWithInput(
                "110\n\n001\n1X1\n", "simulate", MUX, "-", "--fault", "take_b/0", "--responses-only");
        assertThat(part.succeeded().out().lines()).containsExactly("1", "0", "X");
    }

    @Test
    void gradeFailsOnAWrongResponseAndListsWhatIsMissed() throws IOException {
        Path patterns = Files.writeString(folder.resolve("p.test"), "110 1\n001 0\n");
        CommandResult graded = Faultline.run("grade", MUX, patterns, "--json");
        assertThat(graded.exitCode()).isEqualTo(1);
        assertThat(graded.number("wrongResponses")).isEqualTo(1);
        assertThat(graded.err()).contains("p.test:2:1: error:");
        assertThat(graded.strings("missed")).contains("y/1").doesNotContain("both/0", "y/0");
        assertThat(Faultline.run("grade", MUX, "--no-proofs", "--json")
                        .succeeded()
                        .json()
                        .get("testable")
                        .isJsonNull())
                .isTrue();
    }

    @Test
    void aLimitBeforeTheFirstVectorKeepsAnEarlierSet() throws IOException {
        Path netlist = Faultline.projectFile("examples/multiplier.bench");
        Path patterns = folder.resolve("p.test");
        Faultline.run("atpg", netlist, "--effort", "fast", "-o", patterns).succeeded();
        String earlier = Files.readString(patterns);
        for (CommandResult stopped : List.of(
                Faultline.run("atpg", netlist, "--work", 0, "-o", patterns),
                Faultline.run("atpg", netlist, "--time-limit", 0, "-o", patterns, "--json"),
                Faultline.run("atalanta", "-t", patterns, "--time-limit", 0, netlist))) {
            assertThat(stopped.exitCode()).isEqualTo(3);
            assertThat(stopped.err()).contains("p.test is left as it was");
            assertThat(stopped.out()).doesNotContain("written to");
        }
        assertThat(patterns).hasContent(earlier);
    }

    @Test
    void aStoppedRunExitsWith3AndCanBeToppedUp() {
        Path netlist = Faultline.projectFile("examples/multiplier.bench");
        Path patterns = folder.resolve("p.test");
        CommandResult stopped = Faultline.run("atpg", netlist, "--time-limit", 0, "-o", patterns, "--json");
        assertThat(stopped.exitCode()).isEqualTo(3);
        assertThat(stopped.number("undecided")).isEqualTo(stopped.number("faults"));
        Faultline.run("atpg", netlist, "--max-patterns", 2, "--effort", "fast", "-o", patterns)
                .succeeded();
        String before =
                Faultline.run("simulate", netlist, patterns, "--responses-only").out();
        assertThat(Faultline.run("atpg", netlist, "--extend", patterns, "--effort", "fast", "-o", patterns, "--json")
                        .succeeded()
                        .number("undecided"))
                .isZero();
        assertThat(Faultline.run("simulate", netlist, patterns, "--responses-only")
                        .out())
                .startsWith(before)
                .isNotEqualTo(before);
        assertThat(Faultline.run("grade", netlist, patterns, "--json").strings("missed"))
                .isEmpty();
    }

    @Test
    void anOptimalSetComesWithACertificate() {
        Path patterns = folder.resolve("p.test");
        Path bound = folder.resolve("bound.flt");
        assertThat(Faultline.run("atpg", MUX, "-o", patterns, "--bound-out", bound)
                        .succeeded()
                        .out())
                .contains("4 vectors (optimal)");
        Faultline.run("grade", MUX, patterns, "--bound", bound).succeeded();
    }

    @Test
    void aChainOf200000GatesIsReadAndSimulated() throws IOException {
        StringBuilder text = new StringBuilder("INPUT(n0)\nINPUT(b)\nOUTPUT(n200000)\n");
        for (int i = 200_000; i > 0; i--) {
            text.append("n")
                    .append(i)
                    .append(i % 1000 == 0 ? " = XOR(b, n" : " = NOT(n")
                    .append(i - 1)
                    .append(")\n");
        }
        Path chain = Files.writeString(folder.resolve("chain.bench"), text);
        assertThat(Faultline.runWithInput("01\n11\n", "simulate", chain, "-", "--json")
                        .succeeded()
                        .strings("responses"))
                .containsExactly("0", "1");
        // b passes an even number of XOR gates, so only its stem is redundant.
        assertThat(Faultline.run("atpg", chain, "--effort", "fast", "-o", "-", "--json")
                        .succeeded()
                        .number("redundant"))
                .isEqualTo(2);
    }
}
