package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the verbs say of the methods that the manual credits to its sources. */
class PapersMethodsTest {
    private static final Path MULTIPLIER = Faultline.projectFile("examples/multiplier.bench");

    @TempDir
    Path folder;

    @Test
    void eachRoundOfThePrimalDualLoopHasBothSizes() {
        CommandResult set = atpg("--method", "primal-dual", "--json");
        JsonArray rounds = set.json().getAsJsonArray("primalDual");
        JsonObject last = rounds.get(rounds.size() - 1).getAsJsonObject();

        assertThat(last.keySet()).containsExactly("pool", "dual", "dualProven", "primal", "primalProven");
        assertThat(last.get("primal").getAsInt()).isEqualTo(set.number("patterns"));
        assertThat(last.get("dual").getAsInt()).isBetween(1, last.get("primal").getAsInt());
        assertThat(atpg("--method", "primal-dual").out()).containsPattern("rounds +pool \\d+, dual \\d+ \\(");
    }

    @Test
    void aSingleVectorIsProvenMaximalOrBounded() {
        CommandResult proven = atpg("--max-patterns", 1, "--json");

        assertThat(proven.number("mostDetectable"))
                .isEqualTo(proven.number("detected"))
                .isEqualTo(124);
        assertThat(atpg("--max-patterns", 1).out()).contains("maximal: no vector detects more");
        assertThat(atpg("--max-patterns", 1, "--work", 1000).out())
                .contains("best found; no vector detects more than ");
    }

    @Test
    void aGoodChipCanStopAfterTheFirstPhaseOfADiagnosticSet() throws IOException {
        CommandResult set = atpg("--diagnostic", "--json");
        int detecting = set.json().get("detectingPatterns").getAsInt();
        Path first = Files.write(
                folder.resolve("first.test"),
                Files.readAllLines(folder.resolve("set.test")).stream()
                        .filter(line -> line.matches(" *[0-9].*"))
                        .limit(detecting)
                        .toList());
        CommandResult grade =
                Faultline.run("grade", MULTIPLIER, first, "--json").succeeded();

        assertThat(detecting).isLessThan(set.json().get("patterns").getAsInt());
        assertThat(grade.number("patterns")).isEqualTo(detecting);
        assertThat(grade.strings("missed")).isEmpty();
        assertThat(atpg("--diagnostic").out()).contains("can stop after vector " + detecting);
    }

    @Test
    void bothEnginesFindTheSameClasses() {

        assertThat(Faultline.run("classes", MULTIPLIER, "--engine", "cp", "--json")
                        .succeeded()
                        .json()
                        .get("classes"))
                .isEqualTo(Faultline.run("classes", MULTIPLIER, "--json")
                        .succeeded()
                        .json()
                        .get("classes"));
    }

    private CommandResult atpg(Object... flags) {
        return Faultline.run(
                        Stream.concat(Stream.of("atpg", MULTIPLIER, "-o", folder.resolve("set.test")), Stream.of(flags))
                                .toArray())
                .succeeded();
    }
}
