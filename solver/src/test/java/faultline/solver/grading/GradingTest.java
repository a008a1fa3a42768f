package faultline.solver.grading;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.generation.FaultStatus;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class GradingTest {
    private final Budget budget = Budget.unlimited().withThreads(2);

    @Property(tries = 200, seed = "1")
    void gradesEqualBruteForce(@ForAll long seed, @ForAll boolean cubes) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        List<Cube> tests = Stream.generate(
                        () -> cubes ? RandomCircuits.cube(circuit, random) : RandomCircuits.vector(circuit, random))
                .limit(random.nextInt(9))
                .toList();
        List<Fault> faults = Stream.generate(() -> RandomCircuits.fault(circuit, random, 2))
                .limit(25)
                .toList();
        Grade grade = Grade.proven(circuit, faults, tests, 3, budget);
        for (int i = 0; i < faults.size(); i++) {
            Fault fault = faults.get(i);
            List<Cube> detecting =
                    tests.stream().filter(test -> oracle.detects(test, fault)).toList();
            FaultStatus status = oracle.status(fault);
            boolean missed = status == FaultStatus.DETECTED && detecting.isEmpty();
            assertThat(grade.statuses().get(i)).isEqualTo(missed ? FaultStatus.UNDETECTED : status);
            assertThat(grade.detections().first(i))
                    .isEqualTo(detecting.isEmpty() ? -1 : tests.indexOf(detecting.get(0)));
            assertThat(grade.detections().count(i)).isEqualTo(Math.min(3, mostDistinct(detecting)));
        }
    }

    @Property(tries = 300, seed = "1")
    void aCubesResponseKeepsExactlyTheBitsThatNoFillingChanges(@ForAll long seed) {
        Circuit circuit = RandomCircuits.plain(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        Cube cube = RandomCircuits.cube(circuit, random);
        Fault fault = random.nextBoolean() ? Fault.NONE : RandomCircuits.fault(circuit, random, 2);
        Cube expected = Cube.of(circuit.outputCount(), bit -> {
            int[] values = oracle.fillings(cube).stream()
                    .map(row -> oracle.response(row, fault).get(bit) ? 1 : 0)
                    .distinct()
                    .toArray();
            return values.length == 1 ? values[0] : Cube.X;
        });
        assertThat(Responses.of(circuit, List.of(cube), fault, budget)).containsExactly(expected);
    }

    @Property(tries = 400, seed = "1")
    void dependencySetsEqualBruteForce(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        int node = random.nextInt(circuit.nodeCount());
        int row = random.nextInt(oracle.rows());
        boolean value = oracle.values(row, Fault.NONE)[node];
        assertThat(DependencySets.flippedBy(circuit, node, oracle.vector(row)))
                .isEqualTo(new FaultList(circuit)
                        .all().stream()
                                .filter(fault -> oracle.values(row, fault)[node] != value)
                                .toList());

        DependencySets.FixingInputs fixing = DependencySets.fixedBy(circuit, node, oracle.vector(row), budget);
        Cube cube = Cube.of(circuit.inputCount(), input -> fixing.inputs().contains(input) ? row >> input & 1 : Cube.X);
        BitSet changing = oracle.rowsWhere(other -> oracle.values(other, Fault.NONE)[node] != value);
        assertThat(fixing.value()).isEqualTo(value);
        assertThat(fixing.irreducible()).isTrue();
        assertThat(oracle.fillings(cube).intersects(changing)).isFalse();
        assertThat(fixing.inputs())
                .allMatch(input -> oracle.fillings(cube.with(input, Cube.X)).intersects(changing));
        assertThat(Arrays.stream(DependencySets.dependsOn(circuit, node)).boxed())
                .containsAll(fixing.inputs());
    }

    private static int mostDistinct(List<Cube> tests) {
        return tests.isEmpty()
                ? 0
                : Math.max(
                        mostDistinct(tests.subList(1, tests.size())),
                        1
                                + mostDistinct(tests.stream()
                                        .filter(tests.get(0)::conflictsWith)
                                        .toList()));
    }
}
