package faultline.solver.grading;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The tests that detect each of a few faults, as far as the budget allows. One filling of every test is simulated first,
 * which settles the full vectors. Judging a cube costs as much as 64 of those, so only the likely ones are judged.
 */
public final class DetectingTests {
    private final Circuit circuit;
    private final List<Cube> tests;
    private final List<Fault> faults;
    private final List<BitSet> detecting;
    private final List<BitSet> likely;

    /** The single faults whose line has been seen at the value that it is stuck at. */
    private final BitSet seenDormant = new BitSet();

    private final boolean complete;

    public DetectingTests(Circuit circuit, List<Cube> tests, List<Fault> faults, Budget budget) {
        this.circuit = circuit;
        this.tests = tests;
        this.faults = faults;
        detecting = faults.stream().map(fault -> new BitSet()).toList();
        likely = faults.stream().map(fault -> new BitSet()).toList();
        if (!tests.isEmpty() && !budget.isInterrupted()) {
            Detector detector = new Detector(circuit);
            for (int first = 0; first < tests.size() && !budget.isInterrupted(); first += Block.LANES) {
                simulate(detector, first);
            }
            seenDormant.stream().forEach(this::dropCubesOutsideCone);
            judgeCubes(detector, budget);
        }
        complete = tests.isEmpty() || !budget.isInterrupted();
    }

    /** Their positions, for the fault at this index. */
    public IntStream of(int fault) {
        return detecting.get(fault).stream();
    }

    public boolean isComplete() {
        return complete;
    }

    private void simulate(Detector detector, int first) {
        Block block = Block.of(tests.subList(first, Math.min(tests.size(), first + Block.LANES)));
        detector.load(block);
        for (int index = 0; index < faults.size(); index++) {
            Fault fault = faults.get(index);
            for (long rest = detector.detecting(fault); rest != 0; rest &= rest - 1) {
                int test = first + Long.numberOfTrailingZeros(rest);
                (tests.get(test).isFull() ? detecting : likely).get(index).set(test);
            }
            if (fault.isSingle() && detector.simulator().value(driver(fault)) != (fault.value() ? 0 : -1L)) {
                seenDormant.set(index);
            }
        }
    }

    /** A cube that leaves the line's whole cone open has a filling under which the fault lies dormant. */
    private void dropCubesOutsideCone(int index) {
        int[] inputs = DependencySets.dependsOn(circuit, driver(faults.get(index)));
        BitSet cubes = likely.get(index);
        for (int test : cubes.stream().toArray()) {
            cubes.set(test, Arrays.stream(inputs).anyMatch(tests.get(test)::isSpecified));
        }
    }

    private void judgeCubes(Detector detector, Budget budget) {
        BitSet any = new BitSet();
        likely.forEach(any::or);
        for (int test = any.nextSetBit(0); test >= 0 && !budget.isInterrupted(); test = any.nextSetBit(test + 1)) {
            int judged = test;
            CubeJudge judge = new CubeJudge(detector, tests.get(test), budget);
            IntStream.range(0, faults.size())
                    .filter(index -> likely.get(index).get(judged) && judge.detects(faults.get(index)))
                    .forEach(index -> detecting.get(index).set(judged));
        }
    }

    private int driver(Fault single) {
        return circuit.driver(single.line());
    }
}
