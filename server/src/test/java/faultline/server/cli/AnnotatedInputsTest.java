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

/** Annotations bind the verbs that do not check them, too. */
class AnnotatedInputsTest {
    private static final String GATE = "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\ny = AND(a, b, c)\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"atpg", "faults", "info", "check"})
    void noVerbWritesOverALogOrItsPatterns(String verb) throws IOException {
        Path netlist = netlist("#@ observe p from \"p.log\" against \"p.test\"\n");
        Path log = Files.writeString(folder.resolve("p.log"), "1 y\n");
        Path patterns = Files.writeString(folder.resolve("p.test"), "1: 111 1\n");
        for (Path file : List.of(log, patterns)) {
            CommandResult outcome = Faultline.run(verb, netlist, "-o", file);
            assertThat(outcome.exitCode()).isEqualTo(2);
            assertThat(outcome.err()).contains("one of the inputs");
        }
        assertThat(log).hasContent("1 y");
        assertThat(patterns).hasContent("1: 111 1");
    }

    @Test
    void annotationsOnStandardInputApplyToEveryNetlist() throws IOException {
        Path netlist = netlist("");
        CommandResult outcome = Faultline.runWithInput(
                "#@ test t = 111 -> 0\n", "check", netlist, netlist, "--annotations", "-", "--json");
        assertThat(outcome.number("failed")).isEqualTo(2);
    }

    @Test
    void aForbiddenVectorIsAppliedWithAWarning() throws IOException {
        Path netlist = netlist("#@ constrain a = 1\n#@ test good = 111 -> 0\n#@ test bad = 0XX\n");
        CommandResult simulated =
                Faultline.run("simulate", netlist, "--responses-only").succeeded();
        assertThat(simulated.out()).isEqualTo("1\n0\n");
        assertThat(simulated.err()).hasLineCount(1).contains("warning: test bad", "'constrain a = 1'");
        assertThat(Faultline.run("explain", netlist, "y", "--vector", "bad")
                        .succeeded()
                        .err())
                .contains("warning: the vector breaks 'constrain a = 1'");
        assertThat(Faultline.run("explain", netlist, "y", "--vector", "X11")
                        .succeeded()
                        .err())
                .isEmpty();
    }

    @Test
    void gradeGivesNullForWhatWasNotAskedFor() throws IOException {
        CommandResult outcome = Faultline.run("grade", netlist(""), "--json").succeeded();
        assertThat(List.of("syndromes", "passFailSyndromes", "largestGroup", "resolution"))
                .allMatch(key -> outcome.json().get(key).isJsonNull());
    }

    @Test
    void setsMeetWhatIsRequiredOfAMultipleFault() throws IOException {
        Path netlist = netlist("#@ require 3 detections of {a/1, b/1}\n");
        Path pool = Files.writeString(folder.resolve("pool.test"), "000\n001\n010\n011\n100\n101\n110\n111\n");
        Path set = folder.resolve("set.test");
        Path claim = Files.writeString(folder.resolve("set.ann"), "#@ patterns \"set.test\"\n");
        Faultline.run("atpg", netlist, "-o", set).succeeded();
        Faultline.run("check", netlist, "--annotations", claim).succeeded();
        Faultline.run("minimize", netlist, pool, "-o", set).succeeded();
        Faultline.run("check", netlist, "--annotations", claim).succeeded();
    }

    private Path netlist(String annotations) throws IOException {
        return Files.writeString(folder.resolve("gate.bench"), GATE + annotations);
    }
}
