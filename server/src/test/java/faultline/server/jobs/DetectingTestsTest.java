package faultline.server.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.testing.RandomNetlists;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.DetectingTests;
import faultline.solver.simulation.Ternary;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DetectingTestsTest {
    @Property(tries = 40, seed = "1")
    void theyAreThoseWhoseEveryFillingDetects(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Design design = new Design(BenchReader.read(new SourceText("n", RandomNetlists.any(seed))));
        Circuit circuit = design.circuit();
        List<GivenTest> tests = IntStream.range(0, 1 + random.nextInt(80))
                .mapToObj(number -> new GivenTest(
                        "t" + number,
                        Cube.of(circuit.inputCount(), bit -> random.nextInt(3)),
                        null,
                        Design.argumentSpan("")))
                .toList();
        List<Fault> faults = design.faults();
        DetectingTests found = Detected.testsOf(design, faults, GivenTest.vectors(tests), Budget.unlimited());
        assertThat(found.isComplete()).isTrue();
        for (int index = 0; index < faults.size(); index++) {
            Fault fault = faults.get(index);
            assertThat(found.of(index).mapToObj(tests::get).toList())
                    .isEqualTo(tests.stream()
                            .filter(test -> everyFillingDetects(circuit, test.vector(), fault))
                            .toList());
        }
    }

    private static boolean everyFillingDetects(Circuit circuit, Cube cube, Fault fault) {
        return IntStream.range(0, 1 << cube.width())
                .mapToObj(row -> Cube.of(cube.width(), bit -> row >> bit & 1))
                .filter(vector -> !vector.conflictsWith(cube))
                .allMatch(vector -> Ternary.response(circuit, vector, fault)
                        .conflictsWith(Ternary.response(circuit, vector, Fault.NONE)));
    }
}
