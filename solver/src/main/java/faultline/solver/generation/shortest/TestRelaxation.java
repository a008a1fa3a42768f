package faultline.solver.generation.shortest;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.simulation.TernaryFaults;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns the vectors of a finished set into cubes, by freeing every bit that the set can do without. What a cube must
 * detect it shows in three-valued simulation, so other tools' simulators find the same coverage.
 *
 * <p>Vectors are taken from the last to the first. Each keeps the faults for which earlier vectors and later cubes are too
 * few, so the set is valid at any moment.
 */
public final class TestRelaxation {
    private final Circuit circuit;
    private final List<Fault> faults;
    private final List<Cube> tests;
    private final Budget budget;
    private final Detector detector;
    private final SplittableRandom random = new SplittableRandom(1);
    /** For each fault, how many of its first detections the vectors that are still full must provide. */
    private final int[] owed;
    /** For each vector, pairs of numbers: a fault that it detects, and how many vectors before it do. */
    private final List<IntStack> detections;
    /** The tests that count as detections, which a repeated vector does not. */
    private final int[] counted;

    private final boolean keepDistinct;

    private TestRelaxation(Circuit circuit, List<Cube> vectors, List<Fault> faults, int[] wanted, Budget budget) {
        this.circuit = circuit;
        this.faults = faults;
        this.budget = budget;
        tests = new ArrayList<>(vectors);
        detector = new Detector(circuit);
        keepDistinct = Arrays.stream(wanted).anyMatch(times -> times > 1);
        Set<Cube> seen = new HashSet<>();
        counted = IntStream.range(0, tests.size())
                .filter(i -> seen.add(tests.get(i)))
                .toArray();
        detections = Stream.generate(IntStack::new).limit(tests.size()).toList();
        owed = new int[faults.size()];
        FaultSimulation simulation = new FaultSimulation(circuit, faults, budget.threads());
        List<Block> blocks =
                Block.split(Arrays.stream(counted).mapToObj(tests::get).toList());
        simulation.run(blocks, simulation.everyFault(), budget, (fault, block, lanes) -> {
            for (long rest = lanes; rest != 0 && owed[fault] < wanted[fault]; rest &= rest - 1) {
                IntStack ofVector = detections.get(counted[Block.LANES * block + Long.numberOfTrailingZeros(rest)]);
                ofVector.add(fault);
                ofVector.add(owed[fault]++);
            }
            return owed[fault] < wanted[fault];
        });
    }

    /**
     * A cube for each vector, in the same order. If the budget is interrupted, some vectors stay full.
     *
     * @param vectors full vectors that satisfy the constraints
     * @param wanted for each fault, how many of its distinct detections to keep, if it has so many
     * @param pairs faults that must stay told apart, if the vectors tell them apart
     */
    public static List<Cube> of(
            Circuit circuit,
            List<Cube> vectors,
            List<Fault> faults,
            int[] wanted,
            List<Goal.Pair> pairs,
            Budget budget) {
        TestRelaxation relaxation = new TestRelaxation(circuit, vectors, faults, wanted, budget);
        PairOutputs.of(circuit, vectors, pairs, budget).ifPresent(relaxation::relaxAll);
        return relaxation.tests;
    }

    private void relaxAll(List<Set<PairOutputs.Kept>> outputs) {
        for (int test = tests.size() - 1; test >= 0 && !budget.isInterrupted(); test--) {
            budget.report("Freeing bits", 1 - (test + 1.0) / tests.size());
            CareBits care = new CareBits(detector.simulator(), tests.get(test));
            outputs.get(test).forEach(kept -> care.keepValue(kept.part(), kept.node()));
            Cube fixed = outputs.get(test).isEmpty() ? Cube.unspecified(circuit.inputCount()) : care.cube();
            List<Fault> held = takeHeld(test);
            held.forEach(care::keepDetection);
            boolean counts = Arrays.binarySearch(counted, test) >= 0;
            List<Cube> rivals = keepDistinct && counts ? others(test) : List.of();
            Cube cube = trimmed(distinctFrom(rivals, care.cube(), tests.get(test)), fixed, held, rivals);
            tests.set(test, cube);
            if (counts) {
                credit(cube, held);
            }
        }
    }

    /** The faults that a vector must go on detecting. */
    private List<Fault> takeHeld(int test) {
        List<Fault> held = new ArrayList<>();
        IntStack detected = detections.get(test);
        for (int i = 0; i < detected.size(); i += 2) {
            if (detected.get(i + 1) < owed[detected.get(i)]) {
                held.add(faults.get(detected.get(i)));
            }
        }
        return held;
    }

    private List<Cube> others(int test) {
        return Arrays.stream(counted)
                .filter(other -> other != test)
                .mapToObj(tests::get)
                .toList();
    }

    /** With more bits of the vector, until it contradicts each rival. */
    private static Cube distinctFrom(List<Cube> rivals, Cube start, Cube vector) {
        Cube cube = start;
        for (Cube rival : rivals) {
            for (int input = 0; !cube.conflictsWith(rival); input++) {
                cube = rival.get(input) == 1 - vector.get(input) ? cube.with(input, vector.get(input)) : cube;
            }
        }
        return cube;
    }

    private Cube trimmed(Cube start, Cube fixed, List<Fault> held, List<Cube> rivals) {
        Trimming trimming = new Trimming(circuit, start, held);
        Cube.Builder cube = start.toBuilder();
        for (int input : start.specified()) {
            boolean mayGo = !fixed.isSpecified(input)
                    && !budget.isInterrupted()
                    && (rivals.isEmpty()
                            || rivals.stream().allMatch(cube.build().with(input, Cube.X)::conflictsWith));
            if (mayGo && trimming.free(input)) {
                cube.set(input, Cube.X);
            }
        }
        return cube.build();
    }

    /** Whatever the cube detects, the vectors before it owe once less. */
    private void credit(Cube cube, List<Fault> held) {
        Set<Fault> certain = new HashSet<>(held);
        TernaryFaults ternary = new TernaryFaults(circuit, cube);
        detector.load(Block.fillings(cube, random));
        for (int index = 0; index < owed.length; index++) {
            Fault fault = faults.get(index);
            if (owed[index] > 0
                    && (!fault.isSingle() || detector.flippingRoot(fault.member(0), -1L) == -1L)
                    && detector.detecting(fault) == -1L
                    && (certain.contains(fault) || ternary.shows(fault))) {
                owed[index]--;
            } else if (owed[index] > 0 && certain.contains(fault)) {
                throw new IllegalStateException("simulation refutes the cube kept for " + fault);
            }
        }
    }
}
