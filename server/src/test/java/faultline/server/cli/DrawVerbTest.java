package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.design.Design;
import faultline.server.schematic.Overlay;
import faultline.server.schematic.Picture;
import faultline.server.schematic.Schematic;
import faultline.server.schematic.Stimulus;
import faultline.server.schematic.View;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.RandomNetlists;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Responses;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawVerbTest {
    private static final Path ADDER = Faultline.projectFile("examples/adder.bench");

    @TempDir
    Path folder;

    @Test
    void writesTheSameFileEachTime() throws IOException {
        Path file = folder.resolve("adder.svg");
        CommandResult outcome =
                Faultline.run("draw", ADDER, "-o", file, "--json").succeeded();

        assertThat(outcome.number("gates")).isEqualTo(20);
        assertThat(outcome.number("hiddenGates")).isZero();
        assertThat(Files.readString(file))
                .isEqualTo(Faultline.run("draw", ADDER).out());
    }

    @Test
    void aFaultIsFollowedUnderATestThatDetectsIt() {
        Picture picture = draw(ADDER, "--fault", "t0/0");

        assertThat(picture.wires("first"))
                .containsExactlyInAnyOrder("t0", "c1", "s1", "t1", "c2", "s2", "t2", "c3", "s3", "t3", "cout");
        assertThat(picture.texts())
                .contains("s-a-0", "cout=1/0", "s0=0", "Values under ripple = 111100001, as good/faulty.");
    }

    @Test
    void aBranchFaultLeavesItsStemGood() {
        Picture picture = draw(ADDER, "s1", "--fault", "c1->s1/0", "--vector", "ripple");

        assertThat(picture.wires("first")).containsExactly("s1");
        assertThat(picture.texts()).contains("Fault c1->s1/0 is detected at s1.");
    }

    @Test
    void twoFaultsAreToldApartByLineStyleAndText() {
        Picture picture = draw(ADDER, "--fault", "c3/0", "--compare", "c2->t2/0", "--vector", "ripple");
        assertThat(picture.wires("second")).containsExactly("t2");
        assertThat(picture.wires("both")).contains("c3", "cout");
        assertThat(picture.texts()).contains("1/1/0", "This vector does not tell them apart.");

        assertThat(draw(ADDER, "--fault", "c3/0", "--compare", "c2->t2/0").texts())
                .anyMatch(text -> text.startsWith("They differ at"));
    }

    @Test
    void thePathToAnOutputSurvivesTheCut() {
        Picture picture = draw(ADDER, "--fault", "t0/0", "--max-gates", 3);

        assertThat(picture.wires("first")).containsExactlyInAnyOrder("t0", "c1", "s1");
        assertThat(picture.signals("marker")).contains("c1", "p1");
    }

    @Test
    void aFaultWithoutATestIsOnlyMarked() throws IOException {
        Path netlist = Files.writeString(folder.resolve("r.bench"), "INPUT(a)\nOUTPUT(y)\nn = NOT(a)\ny = AND(a, n)\n");

        assertThat(draw(netlist, "--fault", "y/0").texts())
                .contains("s-a-0", "y", "Fault y/0 is at the cross; no test for it was found.");
    }

    /** The responses in the picture come from the values of its wires, and those of {@code simulate} do not. */
    @Property(tries = 40, seed = "1")
    void theDrawnResponseIsTheSimulatedOne(@ForAll long seed) {
        Design design = Faultline.design(RandomNetlists.any(seed));
        SplittableRandom random = new SplittableRandom(seed);
        List<Fault> faults = design.allFaults();
        Fault fault = faults.get(random.nextInt(faults.size()));
        Cube vector = Cube.unspecified(design.ports().vectorWidth()).filled(random);
        Overlay overlay = Stimulus.named(design, "v", vector).simulate(design, List.of(fault), Budget.unlimited());
        List<String> texts =
                new Picture(new Schematic(design.netlist(), View.circuit(200), overlay, () -> false).drawing()).texts();

        Cube good = Responses.of(design.circuit(), List.of(vector), Fault.NONE, Budget.unlimited())
                .get(0);
        Cube faulty = Responses.of(design.circuit(), List.of(vector), fault, Budget.unlimited())
                .get(0);
        for (int bit = 0; bit < good.width(); bit++) {
            String value = good.get(bit) + (good.get(bit) == faulty.get(bit) ? "" : "/" + faulty.get(bit));
            assertThat(texts).contains(design.ports().responseName(bit) + "=" + value);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "carry | carry",
                "--vector 01 | needs 9",
                "--compare c1/0 | needs --fault",
                "--max-gates 1001 | from 1 to 1000",
                "-o adder.png | must end in .svg"
            })
    void aMistakeGetsOneMessage(String arguments, String cause) {
        CommandResult outcome = Faultline.run(Stream.concat(Stream.of("draw", ADDER), Stream.of(arguments.split(" ")))
                .toArray());

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause).doesNotContain("Exception");
    }

    private static Picture draw(Object... arguments) {
        return new Picture(Faultline.run(
                        Stream.concat(Stream.of("draw"), Stream.of(arguments)).toArray())
                .succeeded()
                .out());
    }
}
