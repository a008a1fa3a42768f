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
import org.junit.jupiter.params.provider.ValueSource;

/** {@code grade} with the tests of another file, as a course's script would run it. */
class MarkingTest {
    private static final String GATES = "n = NOT(b)\ny = AND(a, n)\nz = OR(a, b)\n";
    private static final String REFERENCE = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(z)\n" + GATES;
    private static final String REORDERED = "INPUT(b)\nINPUT(a)\nOUTPUT(z)\nOUTPUT(y)\n" + GATES;

    @TempDir
    Path folder;

    @Test
    void theSameTestsGetTheSameMarkHoweverTheyAreHandedIn() throws IOException {
        String tests = "#@ test p = 10 -> 11\n#@ test q = 01 -> 01\n";
        String mark = grade("same.bench", REFERENCE + tests).succeeded().out();
        assertThat(mark).contains("\"patterns\":2");
        Files.writeString(folder.resolve("more.test"), "1: 10 10\n");
        assertThat(List.of(
                        grade("order.bench", REORDERED + "#@ test p = 01 -> 11\n#@ test q = 10 -> 10\n"),
                        grade(
                                "file.bench",
                                REORDERED + "#@ test p = (a=1, b=0) -> (y=1, z=1)\n#@ patterns \"more.test\"\n"),
                        grade("renamed.bench", REFERENCE.replace("b", "c") + tests),
                        grade(
                                "broken.bench",
                                REFERENCE.replace("NOT(b)", "NOPE(b") + tests.replace("11\n", "11 detects mine/0\n")),
                        grade("alone.txt", tests),
                        grade("alone.bench", tests)))
                .allSatisfy(outcome -> assertThat(outcome.succeeded().out()).isEqualTo(mark));
    }

    @Test
    void responsesAreComparedWithTheReference() throws IOException {
        CommandResult outcome = grade("wrong.bench", REFERENCE.replace("OR(", "XOR(") + "#@ test p = 11 -> 00\n");
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.number("wrongResponses")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#@ test p = 1",
                "#@ test p 10",
                "#@ test",
                "#@ test p = 12",
                "#@ test p = (c=1)",
                "@ test p = 10",
                "#@ patterns \"none.test\""
            })
    void aTestLineThatCannotBeUsedIsRefusedWithItsPlace(String line) throws IOException {
        CommandResult outcome = grade("student.bench", REFERENCE + line + "\n#@ test q = 01\n");
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.json().get("error").getAsString()).contains("student.bench:8:");
    }

    @Test
    void portsThatCannotBeMatchedAreRefused() throws IOException {
        CommandResult outcome = grade("other.bench", REORDERED.replace("a", "c") + "#@ test p = 01\n");
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.out()).contains("inputs b, c, but the netlist has a, b");
    }

    @Test
    void aMisspeltTestLineIsMentioned() throws IOException {
        assertThat(grade("typo.bench", REFERENCE + "#@ tset p = 10\n").err()).contains("typo.bench:8:4: warning");
    }

    private CommandResult grade(String name, String text) throws IOException {
        Path reference = Files.writeString(folder.resolve("reference.bench"), REFERENCE);
        return Faultline.run("grade", reference, Files.writeString(folder.resolve(name), text), "--json");
    }
}
