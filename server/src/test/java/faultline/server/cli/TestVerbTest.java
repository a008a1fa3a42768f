package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TestVerbTest {
    /** Whatever b is, one of the outputs shows a/1. */
    private static final String FORK = """
            INPUT(a)
            INPUT(b)
            INPUT(c)
            OUTPUT(x)
            OUTPUT(y)
            x = AND(a, b)
            y = OR(a, b)
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"sat", "cp"})
    void listsShortestCubesAndSaysHowManyAreProven(String engine) throws IOException {
        CommandResult outcome = Faultline.run(
                        "test", netlist(""), "a/1", "x/0,y/0", "c/0", "--minimum", "--engine", engine)
                .succeeded();
        assertThat(outcome.out().lines()).hasSize(3).startsWith("a/1 0XX").endsWith("c/0 redundant");
        assertThat(outcome.err()).contains("proven shortest: 2 of 2 cubes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sat", "cp"})
    void withNoWorkAllowedNothingIsDecided(String engine) throws IOException {
        CommandResult outcome = Faultline.run("test", netlist(""), "a/1", "--work", 0, "--engine", engine);
        assertThat(outcome.exitCode()).isEqualTo(3);
        assertThat(outcome.out()).isEqualTo("a/1 undecided\n");
    }

    @Test
    void honoursConstraintsAndMasks() throws IOException {
        Path netlist = netlist("#@ mask y\n#@ constrain c = 1\n");
        assertThat(Faultline.run("test", netlist, "a/1", "y/0", "--exact")
                        .succeeded()
                        .out())
                .isEqualTo("a/1 011\ny/0 untestable\n");
    }

    @Test
    void claimsNothingWithoutAProof() throws IOException {
        CommandResult decided =
                Faultline.run("test", netlist(""), "--all", "--json").succeeded();
        assertThat(proven(decided)).isZero();
        assertThat(proven(Faultline.run(
                                "test", netlist(""), "--all", "--exact", "--work", decided.number("work"), "--json")
                        .succeeded()))
                .isZero();
        assertThat(Faultline.run("test", netlist(""), "a/1", "--exact", "--time-limit", 0)
                        .exitCode())
                .isEqualTo(3);
    }

    @Test
    void differentiateShortensToo() throws IOException {
        CommandResult outcome = Faultline.run("differentiate", netlist(""), "a/0", "a/1", "--exact", "--json")
                .succeeded();
        assertThat(outcome.json().get("vector").getAsString()).isEqualTo("XXX");
        assertThat(outcome.json().get("optimal").getAsBoolean()).isTrue();
        assertThat(outcome.strings("responses")).containsExactly("0X", "X1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sat", "cp"})
    void allCubesOfC17AreProvenWith53X(String engine) {
        CommandResult outcome =
                Faultline.run("test", Shared.circuit("c17"), "--all", "--exact", "--engine", engine, "--json");
        assertThat(proven(outcome.succeeded())).isEqualTo(22);
        assertThat(tests(outcome)
                        .flatMapToInt(test -> test.get("cube").getAsString().chars())
                        .filter(bit -> bit == 'X'))
                .hasSize(53);
    }

    @ParameterizedTest
    @ValueSource(strings = {"c432", "c880"})
    void meetsTheTargetAndSatisfiesTheReferee(String name) {
        Path cubes = folder.resolve("cubes.txt");
        CommandResult outcome = Faultline.run("test", Shared.circuit(name), "--all", "--minimum", "--json", "-o", cubes)
                .succeeded();
        CommandResult judged = Referee.run("cubes", Shared.circuit(name), cubes).succeeded();
        double target = Shared.table("targets.tsv").stream()
                .filter(row ->
                        row.get("job").equals("percent-x") && row.get("circuit").equals(name))
                .mapToDouble(row -> Double.parseDouble(row.get("target")))
                .findFirst()
                .orElseThrow();
        assertThat(judged.json().get("percentX").getAsDouble()).isGreaterThanOrEqualTo(target);
        assertThat(proven(outcome)).isGreaterThanOrEqualTo(judged.number("cubes") * 9L / 10);
    }

    private Path netlist(String annotations) throws IOException {
        return Files.writeString(folder.resolve("fork.bench"), FORK + annotations);
    }

    private static Stream<JsonObject> tests(CommandResult outcome) {
        return outcome.json().getAsJsonArray("tests").asList().stream().map(JsonElement::getAsJsonObject);
    }

    private static long proven(CommandResult outcome) {
        return tests(outcome).filter(test -> test.get("optimal").getAsBoolean()).count();
    }
}
