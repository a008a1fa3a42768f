package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnoseVerbTest {
    /** y is a and b, and z is b or c. */
    private static final String NETLIST =
            "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\nOUTPUT(z)\ny = AND(a, b)\nz = OR(b, c)\n";

    private static final String PATTERNS = "1: 110 11\n2: 010 01\n3: 100 00\n4: 001 01\n";

    @TempDir
    Path folder;

    @Test
    void listsASuspectWithItsCollapsedClass() throws IOException {
        CommandResult outcome = diagnose("110 01\n010 01\n").succeeded();
        assertThat(json(outcome, "diagnoses")).isEqualTo("[[y/0]]");
        assertThat(json(outcome, "members")).isEqualTo("{y/0:[y/0,a/0,b->y/0]}");
        assertThat(json(outcome, "complete")).isEqualTo("true");
        assertThat(json(outcome, "nextTest")).isEqualTo("null");
    }

    @Test
    void offersTheVectorThatSplitsTheSuspects() throws IOException {
        CommandResult outcome = diagnose("010 1X\n").succeeded();
        assertThat(json(outcome, "classes")).isEqualTo("[[a/1],[y/1]]");
        assertThat(json(outcome, "nextTest")).matches("[01]0[01]");
    }

    @Test
    void saysWhenTheLimitCutTheListShort() throws IOException {
        CommandResult outcome = diagnose("010 1X\n", "--limit", 1).succeeded();
        assertThat(outcome.json().getAsJsonArray("diagnoses")).hasSize(1);
        assertThat(json(outcome, "complete")).isEqualTo("false");
    }

    @Test
    void aPartThatPassesHasSizeZero() throws IOException {
        assertThat(diagnose(PATTERNS).succeeded().number("size")).isZero();
    }

    @Test
    void ranksTheNearestFaultsWhenNothingExplainsThePart() throws IOException {
        CommandResult outcome = diagnose("110 01\n110 11\n111 01\n");
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(json(outcome, "size")).isEqualTo("null");
        assertThat(json(outcome, "nearestScores")).startsWith("[{fault:y/0,explained:2,unexplained:0,mispredicted:1}");
    }

    @Test
    void isUndecidedWithoutTime() throws IOException {
        CommandResult outcome = diagnose("110 01\n", "--time-limit", 0);
        assertThat(outcome.exitCode()).isEqualTo(3);
        assertThat(json(outcome, "complete")).isEqualTo("false");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 y     | --seed          | 1 | [[a/1]]
            1 y     | --first-pattern | 0 | [[a/1]]
            2 y     | --through       | 2 | [[a/1],[y/1]]
            2 y;3 y | --through       | 2 | [[a/1],[y/1]]
            3       | --seed          | 1 | [[b/1],[z/1],[b->y/1]]
            2 y;4 z | --seed          | 1 | [[a/1,c/0]]
            """)
    void readsFailLogs(String lines, String flag, int value, String expected) throws IOException {
        CommandResult outcome =
                diagnose(lines.replace(';', '\n'), "--patterns", write("t.test", PATTERNS), flag, value);
        assertThat(json(outcome.succeeded(), "diagnoses")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            9 y | 1: 110 11           | part.log:1:1: error: there is no pattern 9
            0 y | 1: 110 11           | --first-pattern 0
            1 y | 1: 110 11;1: 010 01 | more than one pattern has the number 1
            1 y | 1: 11X 11           | t.test:1:1: error: an observed vector cannot hold X
            1 y | 1: 110 00           | the patterns are not for this netlist
            """)
    void refusesAFailLogThatDoesNotFit(String log, String patterns, String message) throws IOException {
        CommandResult outcome = diagnose(log, "--patterns", write("t.test", patterns.replace(';', '\n')));
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({
        "110, response after each vector",
        "1X0 00, cannot hold X",
        "* empty, holds no vector",
        "2 y, --patterns"
    })
    void refusesALogThatDoesNotFit(String log, String message) throws IOException {
        CommandResult outcome = diagnose(log);
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ;              | empty-log       | fails.csv:1:1: warning: this fail log lists no failure
            pattern,output | empty-log       | fails.csv:1:1: warning: this fail log lists no failure
            1 z;2 z        | ignored-failure | fails.csv:1:1: warning: this failure is at a masked output, so it is ignored (and 1 more
            ;4 y           | ignored-failure | fails.csv:2:1: warning: this failure is after the pattern where the log is cut off
            """)
    void warnsWhenAFailLogLeavesThePartLookingGood(String log, String code, String warning) throws IOException {
        Path patterns = write("t.test", PATTERNS);
        Path fails = write("fails.csv", log.replace(';', '\n'));
        Path netlist =
                write("n.bench", NETLIST + "#@ mask z\n#@ observe p from \"fails.csv\" against \"t.test\" through 3\n");
        CommandResult direct = Faultline.run("diagnose", netlist, fails, "--patterns", patterns, "--through", 3);
        assertThat(direct.succeeded().out()).contains("the part passes");
        assertThat(direct.err()).contains(warning);
        assertThat(Faultline.run("diagnose", netlist, "--part", "p").err()).contains(warning);
        assertThat(Faultline.run("check", netlist, "--json").succeeded().out()).contains(code);
    }

    @Test
    void aSoundFailLogGetsNoWarning() throws IOException {
        CommandResult outcome = diagnose("2 y\n", "--patterns", write("t.test", PATTERNS), "--through", 2);
        assertThat(outcome.succeeded().err()).isEmpty();
    }

    @Test
    void addsUpThePartsLinesAndLogs() throws IOException {
        write("t.test", PATTERNS);
        write("fails.csv", "pattern,output\n2,y\n");
        Path netlist = write("n.bench", NETLIST + """
                #@ observe p from "fails.csv" against "t.test" through 2
                #@ observe p = 000 -> 10
                #@ observe other = 000 -> 01
                """);
        assertThat(json(Faultline.run("diagnose", netlist, "--part", "p", "--json"), "diagnoses"))
                .isEqualTo("[[y/1]]");
        assertThat(Faultline.run("diagnose", netlist, "--part", "othr").err()).contains("'other'");
    }

    @Test
    void gradesTheResolutionAndWritesTheDictionary() throws IOException {
        Path dictionary = folder.resolve("d.csv");
        CommandResult outcome = Faultline.run(
                        "grade",
                        write("n.bench", NETLIST),
                        write("t.test", "7: 110\n"),
                        "--diagnostic",
                        "--dictionary",
                        dictionary,
                        "--json")
                .succeeded();
        assertThat(Files.readAllLines(dictionary))
                .startsWith("fault,pattern,output")
                .containsExactlyInAnyOrder(
                        "fault,pattern,output", "b/0,7,y", "b/0,7,z", "b->z/0,7,z", "y/0,7,y", "z/0,7,z");
        assertThat(outcome.number("syndromes")).isEqualTo(3);
        assertThat(outcome.number("passFailSyndromes")).isEqualTo(1);
        assertThat(outcome.number("largestGroup")).isEqualTo(2);
    }

    @Test
    void classesAndDifferencesFollowMasks() throws IOException {
        Path free = write("free.bench", NETLIST);
        Path masked = write("masked.bench", NETLIST + "#@ mask z\n");
        assertThat(json(Faultline.run("classes", free, "a/0", "b/0", "y/0", "--json"), "classes"))
                .isEqualTo("[[a/0,y/0],[b/0]]");
        assertThat(json(Faultline.run("classes", masked, "a/0", "b/0", "y/0", "--json"), "classes"))
                .isEqualTo("[[a/0,b/0,y/0]]");
        CommandResult different = Faultline.run("differentiate", free, "a/0", "b/0", "--json");
        assertThat(json(different, "vector")).matches("[01]10");
        assertThat(different.strings("responses")).containsExactly("01", "00");
        assertThat(json(Faultline.run("differentiate", masked, "a/0", "b/0", "--json"), "status"))
                .isEqualTo("equivalent");
    }

    @Test
    void theManualsPartNarrowsDownToItsFault() {
        Path netlist = Faultline.projectFile("examples/adder.bench");
        Path part = Faultline.projectFile("examples/failing-part");
        CommandResult first = Faultline.run(
                "diagnose",
                netlist,
                part.resolve("fails.csv"),
                "--patterns",
                part.resolve("adder.test"),
                "--through",
                3,
                "--json");
        CommandResult second = Faultline.run(
                "diagnose", netlist, "--annotations", part.resolve("part.annotations"), "--part", "part7", "--json");
        assertThat(json(first, "diagnoses")).isEqualTo("[[b2/0],[g1/0],[c2/0],[a2->p2/1],[b2->p2/0]]");
        assertThat(json(second, "diagnoses")).isEqualTo("[[g1/0],[c2/0]]");
    }

    private CommandResult diagnose(String log, Object... flags) throws IOException {
        List<Object> arguments =
                new ArrayList<>(List.of("diagnose", write("n.bench", NETLIST), write("part.log", log), "--json"));
        arguments.addAll(List.of(flags));
        return Faultline.run(arguments.toArray());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static String json(CommandResult outcome, String key) {
        return outcome.json().get(key).toString().replace("\"", "");
    }
}
