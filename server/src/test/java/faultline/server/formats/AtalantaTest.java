package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.jobs.AtalantaRun;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.RandomNetlists;
import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AtalantaTest {
    /** {@code n/0} and {@code b/1} are redundant. */
    private static final String NETLIST =
            "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\nOUTPUT(c)\nOUTPUT(z)\nn = AND(a, b)\ny = OR(n, a)\nz = NOT(c)\n";

    @TempDir
    Path folder;

    private Path netlist;
    private Path patterns;

    @BeforeEach
    void writeTheNetlist() throws IOException {
        netlist = Files.writeString(folder.resolve("a.bench"), NETLIST);
        patterns = folder.resolve("out.test");
    }

    @Test
    void takesTheNetlistAfterDashN() {
        assertThat(Faultline.run("atalanta", "-n", netlist, "-t", patterns, "--json")
                        .succeeded()
                        .number("detected"))
                .isPositive();
        assertThat(Faultline.run("atalanta", "-t", patterns).err()).contains("takes one netlist");
    }

    private CommandResult atalanta(Object... flags) {
        return Faultline.run(Stream.concat(Stream.of(flags), Stream.of("-t", patterns, netlist))
                        .collect(Collectors.toCollection(() -> new ArrayList<Object>(List.of("atalanta"))))
                        .toArray())
                .succeeded();
    }

    private List<String> vectors() throws IOException {
        return Files.readAllLines(patterns).stream()
                .filter(line -> line.matches(" *[0-9]+: .*"))
                .map(line -> line.replaceFirst(".*: (\\S+) .*", "$1"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-R", "-0", "-1", "-X", "-N", "-Z", "-A", "-D 2", "-r 16 -s 7 -b 10 -B 20 -c 2 -L -H"})
    void everyModeWritesACompleteSetUnderAtalantasHeader(String flags) throws IOException {
        String summary = atalanta((Object[]) flags.split(" ")).out();
        assertThat(summary)
                .contains(
                        "   Name of the circuit                       : a\n",
                        "   Number of collapsed faults                : 14\n",
                        "   Number of identified redundant faults     : 2\n",
                        "   Fault coverage                            : 85.714 %\n");
        assertThat(Files.readString(patterns))
                .contains("* Primary inputs :\n  a b c\n", "* Primary outputs:\n  y c z\n");
        assertThat(Faultline.run("grade", netlist, patterns, "--json")
                        .succeeded()
                        .number("detected"))
                .isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource({"-0, 001", "-1, 111", "-X, xx1", "-X -0, 001"})
    void fillsTheBitsThatNoFaultNeeds(String flags, String vector) throws IOException {
        Path faults = Files.writeString(folder.resolve("a.flt"), "c->c_PO /0\n");
        atalanta(Stream.concat(Stream.of(flags.split(" ")), Stream.of("-f", faults))
                .toArray());
        assertThat(vectors()).containsExactly(vector);
    }

    @Test
    void listsCubesUnderEachFault() throws IOException {
        atalanta("-A", "-f", Files.writeString(folder.resolve("a.flt"), "c->c_PO /0\nn /0\na->y /0\n"));
        assertThat(Files.readString(patterns)).endsWith("c->c_PO /0\n   1: xx1 x10\nn /0\na->y /0\n   1: 10x 1xx\n");
    }

    @Test
    void listsTheMissedFaultsOnlyWhenThereAreSome() throws IOException {
        Path missed = folder.resolve("a.ufaults");
        atalanta("-U", missed);
        assertThat(missed).doesNotExist();
        atalanta("-v", "-U", missed, "-l", folder.resolve("a.log"));
        assertThat(Files.readAllLines(missed)).containsExactlyInAnyOrder("n /0", "b /1");
        assertThat(Files.readString(folder.resolve("a.log")))
                .contains("Fault coverage", "* List of identified redundant faults:\n", "n /0");
        assertThat(atalanta("-v", "-U", missed).err()).contains("exists already");
    }

    @Test
    void theRefereeGradesItsFileForAPublicCircuit() {
        netlist = Shared.circuit("c432");
        assertThat(atalanta("-N", "-X").out()).contains(": 99.237 %");
        assertThat(Referee.run("grade", netlist, patterns).succeeded().out()).contains("520");
    }

    @Property(tries = 60, seed = "1")
    void theCubesOfAFaultHoldEachOfItsTestsOnce(@ForAll long seed) {
        Design design = new Design(BenchReader.read(new SourceText("random", RandomNetlists.any(seed))));
        Circuit circuit = design.circuit();
        Fault fault = RandomCircuits.fault(circuit, new SplittableRandom(seed), 2);
        List<Cube> cubes = AtalantaRun.perFault(design, List.of(fault), Integer.MAX_VALUE, Budget.unlimited())
                .groups()
                .get(0)
                .vectors();
        BruteForce oracle = new BruteForce(circuit);
        for (int row = 0; row < 1 << circuit.inputCount(); row++) {
            int bits = row;
            Cube vector = Cube.of(circuit.inputCount(), bit -> bits >> bit & 1);
            assertThat(cubes.stream().filter(cube -> !cube.conflictsWith(vector)))
                    .hasSize(oracle.tests(fault).get(row) ? 1 : 0);
        }
    }
}
