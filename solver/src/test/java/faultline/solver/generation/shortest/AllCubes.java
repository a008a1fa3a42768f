package faultline.solver.generation.shortest;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The oracle for a goal: which of all 3^n cubes meet it. */
final class AllCubes {
    private final BruteForce oracle;
    private final int width;
    private final BitSet failing;

    AllCubes(Circuit circuit, Goal goal) {
        oracle = new BruteForce(circuit);
        width = circuit.inputCount();
        BitSet meeting = oracle.rowsWhere(row -> oracle.isAllowed(row)
                && goal.values().stream().allMatch(v -> oracle.values(row, Fault.NONE)[v.node()] == v.value()));
        goal.pairs().forEach(pair -> meeting.and(oracle.separating(pair.a(), pair.b())));
        failing = oracle.rowsWhere(row -> !meeting.get(row));
    }

    boolean isPossible() {
        return failing.cardinality() < oracle.rows();
    }

    boolean isValid(Cube cube) {
        int care = Arrays.stream(cube.specified()).map(input -> 1 << input).sum();
        int ones = BruteForce.row(cube);
        return failing.stream().noneMatch(row -> (row & care) == ones);
    }

    boolean isIrreducible(Cube cube) {
        return Arrays.stream(cube.specified()).noneMatch(input -> isValid(cube.with(input, Cube.X)));
    }

    Stream<Cube> valid() {
        return IntStream.range(0, (int) Math.pow(3, width))
                .mapToObj(number -> Cube.of(width, input -> number / (int) Math.pow(3, input) % 3))
                .filter(this::isValid);
    }

    int shortest() {
        return valid().mapToInt(Cube::specifiedCount).min().orElseThrow();
    }

    /** One fault, several at once, two to tell apart, or a mixture with a value to keep. */
    static Goal randomGoal(Circuit circuit, SplittableRandom random) {
        Fault fault = RandomCircuits.fault(circuit, random, random.nextInt(3) == 0 ? 3 : 1);
        Fault other = RandomCircuits.fault(circuit, random, 2);
        return switch (random.nextInt(6)) {
            case 0 -> Goal.separating(fault, other);
            case 1 ->
                new Goal(
                        List.of(new Goal.Pair(fault, Fault.NONE), new Goal.Pair(Fault.NONE, other)),
                        List.of(new Constraint(random.nextInt(circuit.nodeCount()), random.nextBoolean())));
            default -> Goal.detecting(fault);
        };
    }
}
