package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    private static final Path MUX = Faultline.projectFile("examples/redundant.bench");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "INPUT(a);OUTPUT(y);y = AND(a a)      | bad.bench:3:11: error: expected ',' or ')', but found 'a'",
                "INPUT(a);OUTPUT(y);y = AND(a, other) | bad.bench:3:12: error: undefined signal 'other'",
                "INPUT(a);OUTPUT(y);y = AND(a, z);z = NOT(y) | bad.bench:3:1: error: combinational loop: y -> z -> y",
                "`` | bad.bench:1:1: error: the netlist is empty",
            })
    void aBrokenNetlistGetsOneMessage(String lines, String message) throws IOException {
        Path netlist = Files.writeString(folder.resolve("bad.bench"), lines.replace(';', '\n'));
        assertRefused(message, "atpg", netlist);
        assertThat(Faultline.run("check", netlist).exitCode()).isEqualTo(1);
    }

    @Test
    void aFileThatIsNoTextGetsOneMessage() throws IOException {
        byte[] noise = new byte[5000];
        new Random(1).nextBytes(noise);
        assertRefused("binary file", "info", Files.write(folder.resolve("noise.bench"), noise));
        assertRefused("gone.bench: no such file", "check", folder.resolve("gone.bench"));
        assertRefused("folder", "info", folder);
    }

    @Test
    void aVectorOfTheWrongWidthGetsOneMessage() throws IOException {
        Path patterns = Files.writeString(folder.resolve("p.test"), "1: 110\n2: 1100\n");
        assertRefused("p.test:2:4: error: the vector has 4 bits, but needs 3", "simulate", MUX, patterns);
        assertRefused("has 2 bits, but needs 3", "explain", MUX, "y", "--vector", "11");
    }

    @Test
    void badUsageGetsOneMessage() {
        assertRefused("did you mean 'grade'?", "grde", MUX);
        assertRefused("--nope", "atpg", MUX, "--nope");
        assertRefused("--threads must be from 1", "atpg", MUX, "--threads", 0);
        assertRefused("--fill must be random, 0, 1 or x", "atpg", MUX, "--fill", 2);
        assertRefused("put the fault in quotes", "test", MUX, "sel-");
        assertRefused("a fault on it is sel/0 or sel/1", "test", MUX, "sel");
        assertRefused("there is no folder", "atpg", MUX, "-o", folder.resolve("no/such.test"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            atpg     | --effort     | slow        | must be fast, normal or max, not 'slow'
            atpg     | --method     | slow        | must be search or primal-dual, not 'slow'
            minimize | --method     | slow        | randomized or greedy, not 'slow'
            test     | --engine     | z3          | --engine must be sat or cp, not 'z3'
            diagnose | --sites      | pins        | must be all or stems, not 'pins'
            grade    | --n-detect   | 1.5         | --n-detect must be a whole number, not '1.5'
            grade    | --n-detect   | 99999999999 | cannot be as far from 0 as '99999999999'
            grade    | --time-limit | 1m          | --time-limit must be a number, not '1m'
            """)
    void aWrongValueIsAnsweredInTheWordsOfTheHelp(String verb, String flag, String value, String message) {
        assertRefused(message, verb, MUX, flag, value);
    }

    @Test
    void twoResultsDoNotShareAFile() {
        Path file = folder.resolve("a.test");

        assertRefused("-l and -t need a file each", "atalanta", MUX, "-t", file, "-l", file);
        assertRefused("-t and -o need a file each", "atalanta", MUX, "-t", file, "-o", file);
        assertThat(file).doesNotExist();
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        Path netlist = Files.copy(MUX, folder.resolve("mux.bench"));
        assertRefused("one of the inputs", "faults", netlist, "-o", folder.resolve("./mux.bench"));
        assertThat(netlist).hasSameBinaryContentAs(MUX);
    }

    private static void assertRefused(String message, Object... arguments) {
        CommandResult outcome = Faultline.run(
                Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray());
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).containsOnlyOnce("error:").contains(message).doesNotContain("Exception");
        assertThat(outcome.json().get("error").getAsString()).contains(message);
    }
}
