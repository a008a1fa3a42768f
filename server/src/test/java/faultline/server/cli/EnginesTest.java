package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published cases of the thesis, on both engines. */
class EnginesTest {
    private static final String FIRST = "110010011100110101101111110001111111";
    private static final String SECOND = "110010001111011100101110010011110111";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                FIRST + " 1111100; 1; 432/0",
                FIRST + " 1110101; 1; 380/0 415/1 416/1 421/0",
                FIRST + " 1011001; 5; 187/0+430/0 270/1+430/0 329/0+430/0 105/0+37/1 105/0+43/0 430/0+47/1",
                SECOND + " 1101000; 2; 419/0 428/1 431/0",
                SECOND + " 1111010; 2; 370/1 92/0"
            })
    void chocoDiagnosesC432(String log, int classes, String expected) throws IOException {
        Path file = Files.writeString(folder.resolve("part.log"), log);
        JsonObject answer = onBoth(
                List.of("diagnoses", "classes", "complete"),
                "diagnose",
                Shared.circuit("c432"),
                file,
                "--sites",
                "stems");
        assertThat(answer.getAsJsonArray("diagnoses").asList().stream()
                        .map(set -> set.getAsJsonArray().asList().stream()
                                .map(JsonElement::getAsString)
                                .sorted()
                                .collect(Collectors.joining("+"))))
                .containsExactlyInAnyOrder(expected.split(" "));
        assertThat(answer.getAsJsonArray("classes")).hasSize(classes);
        assertThat(answer.get("complete").getAsBoolean()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "c432, 380/0, 415/1, equivalent",
        "c432, 428/1, 419/0, equivalent",
        "c432, 431/0, 428/1, different",
        "c6288, 5671/0, 5537/1, different",
        "c6288, 6288/1, 6285/0, different",
        "c6288, 813/0, 6123/0, different",
        "c6288, 1546/1, 1343/1, different"
    })
    void chocoDifferentiates(String circuit, String a, String b, String status) {
        assertThat(onBoth(List.of("status"), "differentiate", Shared.circuit(circuit), a, b)
                        .get("status")
                        .getAsString())
                .isEqualTo(status);
    }

    /** Choco's answer, which must have the same values as Sat4j's under the keys. */
    private static JsonObject onBoth(List<String> keys, Object... arguments) {
        List<JsonObject> answers = Stream.of("sat", "cp")
                .map(engine ->
                        Faultline.run(Stream.concat(Stream.of(arguments), Stream.of("--json", "--engine", engine))
                                .toArray()))
                .map(CommandResult::succeeded)
                .map(CommandResult::json)
                .toList();
        keys.forEach(key -> assertThat(answers.get(1).get(key))
                .isNotNull()
                .isEqualTo(answers.get(0).get(key)));
        return answers.get(1);
    }
}
