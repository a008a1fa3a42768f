package faultline.solver.generation.shortest;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.simulation.TernaryFaults;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TestRelaxationTest {
    @Property(tries = 200, seed = "1")
    void cubesKeepDetectionsAndSeparations(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        BruteForce oracle = new BruteForce(circuit);
        SplittableRandom random = new SplittableRandom(seed);
        List<Cube> vectors = allowedVectors(circuit, oracle, random);
        List<Fault> faults = someFaults(circuit, random);
        int[] wanted =
                random.ints(faults.size(), 1, random.nextBoolean() ? 2 : 4).toArray();
        List<Goal.Pair> pairs = IntStream.range(1, random.nextInt(4))
                .mapToObj(i -> new Goal.Pair(faults.get(i - 1), faults.get(i)))
                .toList();

        List<Cube> cubes = TestRelaxation.of(circuit, vectors, faults, wanted, pairs, Budget.unlimited());

        for (int i = 0; i < vectors.size(); i++) {
            assertThat(cubes.get(i).conflictsWith(vectors.get(i))).isFalse();
            assertThat(oracle.fillings(cubes.get(i)).stream()).allMatch(oracle::isAllowed);
        }
        for (int i = 0; i < faults.size(); i++) {
            assertThat(distinctDetections(oracle, cubes, faults.get(i)))
                    .isGreaterThanOrEqualTo(Math.min(wanted[i], distinctDetections(oracle, vectors, faults.get(i))));
        }
        for (Goal.Pair pair : pairs) {
            AllCubes separating = new AllCubes(circuit, Goal.separating(pair.a(), pair.b()));
            assertThat(cubes.stream().anyMatch(separating::isValid))
                    .isEqualTo(vectors.stream().anyMatch(separating::isValid));
        }
    }

    @Property(tries = 100, seed = "2")
    void everyBitThatStaysIsNeededInThreeValues(@ForAll long seed) {
        Circuit circuit = RandomCircuits.plain(seed);
        SplittableRandom random = new SplittableRandom(seed);
        List<Cube> vectors = allowedVectors(circuit, new BruteForce(circuit), random);
        List<Fault> faults = someFaults(circuit, random);

        List<Cube> cubes = TestRelaxation.of(circuit, vectors, faults, once(faults), List.of(), Budget.unlimited());

        long shown = shown(circuit, vectors, faults);
        assertThat(shown(circuit, cubes, faults)).isEqualTo(shown);
        for (int i = 0; i < cubes.size(); i++) {
            for (int input : cubes.get(i).specified()) {
                List<Cube> fewer = new ArrayList<>(cubes);
                fewer.set(i, cubes.get(i).with(input, Cube.X));
                assertThat(shown(circuit, fewer, faults)).isLessThan(shown);
            }
        }
    }

    @Test
    void cancelledWorkLeavesTheVectorsFull() {
        Circuit circuit = RandomCircuits.plain(5);
        List<Cube> vectors = allowedVectors(circuit, new BruteForce(circuit), new SplittableRandom(1));
        List<Fault> faults = new FaultList(circuit).collapsed();
        Budget cancelled = Budget.unlimited().withCancellation(() -> true);
        assertThat(TestRelaxation.of(circuit, vectors, faults, once(faults), List.of(), cancelled))
                .isEqualTo(vectors);
    }

    private static int[] once(List<Fault> faults) {
        return faults.stream().mapToInt(fault -> 1).toArray();
    }

    private static List<Cube> allowedVectors(Circuit circuit, BruteForce oracle, SplittableRandom random) {
        return Stream.generate(() -> RandomCircuits.vector(circuit, random))
                .filter(vector -> oracle.isAllowed(BruteForce.row(vector)))
                .limit(7)
                .toList();
    }

    private static List<Fault> someFaults(Circuit circuit, SplittableRandom random) {
        return IntStream.range(0, 12)
                .mapToObj(i -> RandomCircuits.fault(circuit, random, 1 + i % 2))
                .toList();
    }

    private static long shown(Circuit circuit, List<Cube> tests, List<Fault> faults) {
        return faults.stream()
                .filter(fault -> tests.stream().anyMatch(test -> new TernaryFaults(circuit, test).shows(fault)))
                .count();
    }

    private static int distinctDetections(BruteForce oracle, List<Cube> tests, Fault fault) {
        return largestDistinct(
                tests.stream().filter(test -> oracle.detects(test, fault)).toList());
    }

    private static int largestDistinct(List<Cube> tests) {
        if (tests.isEmpty()) {
            return 0;
        }
        List<Cube> rest = tests.subList(1, tests.size());
        return Math.max(
                largestDistinct(rest),
                1
                        + largestDistinct(rest.stream()
                                .filter(tests.get(0)::conflictsWith)
                                .toList()));
    }
}
