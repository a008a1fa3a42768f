package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flags and annotations that are each fine alone, and the keys that a script relies on whatever the flags. */
class FlagCombinationsTest {
    private static final String AND_GATE = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n#@ test t = 11\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "atpg, -o, --bound-out",
        "atpg, -o, --report",
        "grade, -o, --dictionary",
        "grade, --report, --dictionary"
    })
    void twoResultsCannotShareAFile(String verb, String first, String second) throws IOException {
        Path file = folder.resolve("result.csv");
        CommandResult outcome = Faultline.run(verb, netlist(""), first, file, second, folder.resolve("./result.csv"));
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains(first, second, "need a file each");
        assertThat(file).doesNotExist();
    }

    @Test
    void locateRefusesAFormatThatWouldLoseItsObservationsBeforeItStartsTheTester() throws IOException {
        Path unchained = Files.writeString(folder.resolve("q.bench"), "INPUT(a)\nOUTPUT(q)\nq = DFF(a)\n");
        CommandResult outcome =
                Faultline.run("locate", unchained, "-o", folder.resolve("part.stil"), "--", folder.resolve("absent"));
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("chain").doesNotContain("cannot be started");
    }

    @Test
    void maxPatternsSaysThatItSetsRequiredDetectionsAside() throws IOException {
        CommandResult required =
                Faultline.run("atpg", netlist("#@ require 2 detections\n"), "--max-patterns", 3, "-o", "-");
        CommandResult plain = Faultline.run("atpg", netlist(""), "--max-patterns", 3, "-o", "-");
        assertThat(required.succeeded().err()).contains("warning", "require N detections");
        assertThat(plain.succeeded().err()).doesNotContain("warning");
    }

    @Test
    void minimizeOnlyWarnsOfATestThatItCanDoWithout() throws IOException {
        CommandResult outcome = Faultline.run("minimize", netlist("#@ constrain a = 1\n#@ test u = 01\n"));
        assertThat(outcome.succeeded().err()).contains("warning: test").doesNotContain("error");
    }

    @Test
    void gradeHasItsDiagnosticKeysWithoutTheFlag() throws IOException {
        CommandResult outcome = Faultline.run("grade", netlist(""), "--json").succeeded();
        assertThat(List.of("syndromes", "passFailSyndromes", "largestGroup", "resolution"))
                .allMatch(key ->
                        outcome.json().has(key) && outcome.json().get(key).isJsonNull());
    }

    @Test
    void everySearchReportsItsWork() throws IOException {
        Path netlist = netlist("");
        assertThat(List.of(
                        Faultline.run("classes", netlist, "--json"),
                        Faultline.run("classes", netlist, "a/0", "b/0", "--json"),
                        Faultline.run("differentiate", netlist, "a/0", "b/0", "--json"),
                        Faultline.run("differentiate", netlist, "a/1", "b/1", "--minimum", "--json")))
                .allMatch(outcome -> outcome.succeeded().json().has("work"));
    }

    private Path netlist(String more) throws IOException {
        return Files.writeString(folder.resolve("and.bench"), AND_GATE + more);
    }
}
