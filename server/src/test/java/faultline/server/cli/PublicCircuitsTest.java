package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds {@code atpg} to the known counts of the public circuits, and its pattern files to the Referee. */
class PublicCircuitsTest {
    @TempDir
    Path folder;

    @TestFactory
    List<DynamicTest> everyFaultIsDecided() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String suite : List.of("iscas85", "iscas89", "itc99", "formats/bench-dialects")) {
            try (Stream<Path> files = Files.list(Shared.path("circuits/" + suite))) {
                files.filter(file -> file.toString().endsWith(".bench"))
                        .sorted()
                        .forEach(file -> tests.add(
                                DynamicTest.dynamicTest(file.getFileName().toString(), () -> decide(file))));
            }
        }
        assertThat(tests).hasSizeGreaterThan(Shared.table("counts.tsv").size());
        return tests;
    }

    @ParameterizedTest
    @CsvSource({"c17, 4", "c432, 27", "c499, 52", "c1355, 84", "c1908, 106", "c2670, 44"})
    void theSmallestSetIsFoundAndProven(String name, int vectors) {
        Path patterns = folder.resolve("set.test");
        Path bound = folder.resolve("bound.flt");
        CommandResult generated = Faultline.run(
                        "atpg",
                        Shared.circuit(name),
                        "--effort",
                        "max",
                        "--work",
                        2_000_000,
                        "-o",
                        patterns,
                        "--bound-out",
                        bound,
                        "--json")
                .succeeded();
        assertThat(generated.number("patterns")).isEqualTo(vectors);
        assertThat(generated.json().get("optimal").getAsBoolean()).isTrue();
        Faultline.run("grade", Shared.circuit(name), patterns, "--bound", bound).succeeded();
        assertThat(Referee.run("grade", Shared.circuit(name), patterns)
                        .succeeded()
                        .number("detected"))
                .isEqualTo(generated.number("detected"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"random", "0", "1", "x"})
    void anNDetectSetHoldsUnderEveryFill(String fill) {
        Path patterns = folder.resolve("set.test");
        Faultline.run("atpg", Shared.circuit("c880"), "--n-detect", 3, "--fill", fill, "-o", patterns)
                .succeeded();
        assertThat(Referee.run("grade", Shared.circuit("c880"), patterns, 3)
                        .succeeded()
                        .number("detectedNTimes"))
                .isEqualTo(942);
    }

    private void decide(Path netlist) {
        Path patterns = folder.resolve("set.test");
        CommandResult generated = Faultline.run("atpg", netlist, "--effort", "fast", "-o", patterns, "--json")
                .succeeded();
        assertThat(generated.number("undecided")).isZero();
        Shared.counts(netlist.getFileName().toString().replace(".bench", "")).ifPresent(counts -> {
            assertThat(generated.number("faults")).hasToString(counts.get("faults"));
            assertThat(generated.number("detected")).hasToString(counts.get("testable"));
            assertThat(generated.number("redundant")).hasToString(counts.get("redundant"));
            CommandResult refereed = Referee.run("grade", netlist, patterns).succeeded();
            assertThat(refereed.number("detected")).hasToString(counts.get("testable"));
        });
    }
}
