package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Logic that stalls plain searches: sums, copies behind voters and comparators, and error correction. */
class HardLogicTest {
    private static final int VERDICTS_CHECKED = 12;

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everyFaultIsDecided() {
        return Shared.table("hard.tsv").stream()
                .map(row -> DynamicTest.dynamicTest(row.get("circuit"), () -> {
                    Path patterns = folder.resolve("set.test");
                    CommandResult generated = Faultline.run(
                                    "atpg",
                                    hard(row.get("circuit")),
                                    "--effort",
                                    "fast",
                                    "--work",
                                    1_000_000,
                                    "-o",
                                    patterns,
                                    "--json")
                            .succeeded();
                    assertThat(generated.number("undecided")).isZero();
                    assertThat(generated.number("faults")).hasToString(row.get("faults"));
                    assertThat(generated.number("detected")).hasToString(row.get("testable"));
                    // The Referee knows no multiplexer.
                    if (!Files.readString(hard(row.get("circuit"))).contains("MUX(")) {
                        assertThat(Referee.run("grade", hard(row.get("circuit")), patterns)
                                        .succeeded()
                                        .number("detected"))
                                .hasToString(row.get("testable"));
                    }
                }));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lockstep8", "lockstep16", "tmr8", "tmr1908"})
    void abcAgreesWithASampleOfTheVerdicts(String name) {
        List<JsonObject> verdicts = new ArrayList<>(
                Faultline.run("test", hard(name), "--all", "--json")
                        .succeeded()
                        .json()
                        .getAsJsonArray("tests")
                        .asList()
                        .stream()
                        .map(JsonElement::getAsJsonObject)
                        .toList());
        Collections.shuffle(verdicts, new Random(1));
        Path good = folder.resolve("good.blif");
        Path faulty = folder.resolve("faulty.blif");
        Faultline.run("convert", hard(name), "-o", good).succeeded();
        for (String status : List.of("redundant", "detected")) {
            List<String> sample = verdicts.stream()
                    .filter(test -> test.get("status").getAsString().equals(status))
                    .map(test -> test.get("fault").getAsString())
                    .limit(status.equals("redundant") ? VERDICTS_CHECKED : 1)
                    .toList();
            assertThat(sample).isNotEmpty().allSatisfy(fault -> {
                Faultline.run("convert", hard(name), "--fault", fault, "-o", faulty)
                        .succeeded();
                assertThat(Programs.run(
                                        folder,
                                        List.of(Programs.peer("berkeley-abc"), "-q", "cec -n good.blif faulty.blif"))
                                .out())
                        .contains(status.equals("redundant") ? "Networks are equivalent" : "NOT EQUIVALENT");
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"atpg", "classes", "test --all"})
    void workIsBoundedAndRepeatsOnAnyNumberOfThreads(String verb) {
        List<JsonObject> results = Stream.of(1, 3)
                .map(threads -> {
                    List<Object> arguments = new ArrayList<>(List.of(verb.split(" ")));
                    arguments.addAll(List.of(hard("ecc64"), "--work", 5000, "--threads", threads, "--json", "-o", "-"));
                    JsonObject result = Faultline.run(arguments.toArray()).json();
                    result.remove("seconds");
                    return result;
                })
                .toList();
        assertThat(results.get(0).get("work").getAsInt()).isBetween(5000, 6000);
        assertThat(results.get(1)).isEqualTo(results.get(0));
    }

    private static Path hard(String name) {
        return Shared.path("circuits/hard/" + name + ".bench");
    }
}
