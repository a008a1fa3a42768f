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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as release 0.1 wrote them must keep opening whole. Never write them anew: a later format gets a folder of its own. */
class StoredFilesTest {
    static final Path RELEASE = Faultline.projectFile("server/src/test/resources/release-0.1");

    private static final List<String> PATTERNS =
            List.of("1101111 00X10", "1011100 11X00", "0111101 01X01", "1001000 10X11", "0101110 10X10");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"lock.bench", "lock.v", "lock.blif"})
    void aNetlistKeepsItsCircuitAndEveryAnnotation(String netlist) {
        CommandResult check = run("check", netlist, "--annotations", "more.annotations", "--json");

        assertThat(check.json().getAsJsonArray("diagnostics")).isEmpty();
        assertThat(check.number("claims")).isEqualTo(12);
        assertThat(run("faults", netlist).out()).hasLineCount(51).contains("\"idle (old)\"/1");
        assertThat(patterns(run("simulate", netlist, "vectors.test"))).isEqualTo(PATTERNS);
        assertThat(diagnoses(run("diagnose", netlist, "--part", "logged", "--json")))
                .isEqualTo("[[\"turn/0\"]]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lock.test", "lock.csv", "lock.stil"})
    void aPatternFileKeepsEveryVectorAndResponse(String file) {
        assertThat(patterns(run("convert", "lock.bench", file))).isEqualTo(PATTERNS);
        // convert would fill in a lost response, but a log without one is refused.
        assertThat(run("diagnose", "lock.bench", file, "--json").number("size")).isZero();
    }

    @ParameterizedTest
    @CsvSource({"atalanta.test, 5", "atalanta-cubes.test, 8", "part.log, 7"})
    void aFileOfLinesKeepsEveryLine(String file, int count) throws IOException {
        List<String> lines = Files.readAllLines(RELEASE.resolve(file)).stream()
                .filter(line -> line.matches(" *[0-9]+: .*"))
                .map(line -> line.replaceFirst(".*: ", "").replace('x', 'X'))
                .toList();

        assertThat(patterns(run("convert", "lock.bench", file))).hasSize(count).isEqualTo(lines);
    }

    @Test
    void logsKeepTheirDiagnoses() {
        assertThat(diagnoses(run("diagnose", "lock.bench", "part.log", "--json")))
                .isEqualTo("[[\"open/1\"]]");
        assertThat(diagnoses(run("diagnose", "lock.bench", "fails.csv", "--patterns", "lock.stil", "--json")))
                .isEqualTo("[[\"turn/0\"]]");
    }

    @Test
    void faultListsAndCertificatesKeepEveryFault() {
        assertThat(run("faults", "lock.bench", "--faults", "faults.flt").out().lines())
                .containsExactly("turn/0", "same/0", "same/1", "{same/1, key->turn/0}");
        assertThat(run("faults", "lock.bench", "--faults", "atalanta.ufaults")
                        .out()
                        .lines())
                .containsExactly("power/1", "never/0", "high/1", "debug/0", "debug/1");
        assertThat(run("faults", "lock.bench", "--faults", "report.csv").out()).hasLineCount(52);
        assertThat(run("grade", "lock.bench", "--bound", "bound.flt", "--json").number("lowerBound"))
                .isEqualTo(4);
    }

    @Test
    void tablesForOtherProgramsKeepTheirColumnsAndRows() throws IOException {
        run("grade", "lock.bench", "lock.test", "--dictionary", folder.resolve("dictionary.csv"));
        run("grade", "lock.bench", "lock.test", "--faults", "report.csv", "--report", folder.resolve("report.csv"));

        for (String table : List.of("dictionary.csv", "report.csv")) {
            List<String> stored = Files.readAllLines(RELEASE.resolve(table));
            assertThat(Files.readAllLines(folder.resolve(table)))
                    .startsWith(stored.get(0))
                    .containsExactlyInAnyOrderElementsOf(stored);
        }
    }

    /** A word with a dot names a stored file. No run may warn, as that would mean a line was passed over. */
    private static CommandResult run(Object... arguments) {
        CommandResult outcome = Faultline.run(Stream.of(arguments)
                .map(argument ->
                        argument instanceof String word && word.contains(".") ? RELEASE.resolve(word) : argument)
                .toArray());
        assertThat(outcome.err()).isEmpty();
        return outcome.succeeded();
    }

    private static List<String> patterns(CommandResult outcome) {
        return outcome.out()
                .lines()
                .filter(line -> !line.startsWith("*"))
                .map(line -> line.replaceFirst(".*: ", ""))
                .toList();
    }

    private static String diagnoses(CommandResult outcome) {
        return outcome.json().get("diagnoses").toString();
    }
}
