package faultline.solver.grading;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Simulates tests to find their {@link Detections}. */
final class DetectionCount {
    private static final int CUBES_PER_ROUND = 16;

    private final FaultSimulation simulation;
    private final List<Cube> tests;
    private final List<BitSet> unstrobed;
    private final int wanted;
    private final Budget budget;
    final int[] first;
    final int[] counts;
    final boolean complete;

    DetectionCount(FaultSimulation simulation, List<Cube> tests, List<BitSet> unstrobed, int wanted, Budget budget) {
        this.unstrobed = unstrobed;
        this.simulation = simulation;
        this.tests = tests;
        this.wanted = wanted;
        this.budget = budget;
        first = new int[simulation.faults().size()];
        counts = new int[first.length];
        Arrays.fill(first, -1);
        complete = (tests.stream().allMatch(Cube::isFull) && unstrobed.stream().allMatch(BitSet::isEmpty))
                ? simulateVectors()
                : judgeCubes();
    }

    private boolean simulateVectors() {
        Set<Cube> seen = new HashSet<>();
        int[] distinct = IntStream.range(0, tests.size())
                .filter(i -> seen.add(tests.get(i)))
                .toArray();
        List<Block> blocks =
                Block.split(Arrays.stream(distinct).mapToObj(tests::get).toList());
        return simulation.run(blocks, simulation.everyFault(), budget, (fault, block, lanes) -> {
            if (first[fault] < 0) {
                first[fault] = distinct[Block.LANES * block + Long.numberOfTrailingZeros(lanes)];
            }
            counts[fault] = Math.min(wanted, counts[fault] + Long.bitCount(lanes));
            return counts[fault] < wanted;
        });
    }

    private boolean judgeCubes() {
        Workers<Detector> detectors = new Workers<>(budget.threads(), () -> new Detector(simulation.circuit()));
        Map<Integer, List<Cube>> detecting = new HashMap<>();
        int[] open = simulation.everyFault();
        boolean cut = false;
        for (int start = 0;
                start < tests.size() && open.length > 0 && !budget.isInterrupted();
                start += CUBES_PER_ROUND) {
            List<Cube> round = tests.subList(start, Math.min(tests.size(), start + CUBES_PER_ROUND));
            int[] asked = open;
            int firstOfRound = start;
            List<Judged> judged = detectors.map(round.size(), budget, (detector, i, own) -> {
                if (own.isInterrupted()) {
                    return new Judged(new BitSet(), true);
                }
                CubeJudge judge = new CubeJudge(strobing(detector, firstOfRound + i), round.get(i), own);
                BitSet detected = new BitSet();
                Arrays.stream(asked)
                        .filter(fault -> judge.detects(simulation.faults().get(fault)))
                        .forEach(detected::set);
                return new Judged(detected, judge.wasCut());
            });
            for (int i = 0; i < round.size(); i++) {
                int test = start + i;
                judged.get(i).detected.stream().forEach(fault -> note(fault, test, detecting));
                cut |= judged.get(i).cut;
            }
            open = Arrays.stream(open).filter(fault -> counts[fault] < wanted).toArray();
        }
        detecting.forEach((fault, cubes) -> counts[fault] = DistinctTests.count(cubes, wanted, budget));
        return !cut && !budget.isInterrupted();
    }

    private Detector strobing(Detector everywhere, int test) {
        if (unstrobed.isEmpty() || unstrobed.get(test).isEmpty()) {
            return everywhere;
        }
        Circuit circuit = simulation.circuit();
        BitSet masked = circuit.maskedBits();
        masked.or(unstrobed.get(test));
        return new Detector(circuit.restricted(circuit.constraints(), masked));
    }

    private record Judged(BitSet detected, boolean cut) {}

    /** Counts a test that is distinct from all before it. Faults that this leaves short are counted exactly at the end. */
    private void note(int fault, int test, Map<Integer, List<Cube>> detecting) {
        if (counts[fault] == wanted) {
            return;
        }
        first[fault] = first[fault] < 0 ? test : first[fault];
        List<Cube> earlier = detecting.computeIfAbsent(fault, key -> new ArrayList<>());
        counts[fault] += earlier.stream().allMatch(tests.get(test)::conflictsWith) ? 1 : 0;
        earlier.add(tests.get(test));
        if (counts[fault] == wanted) {
            detecting.remove(fault);
        }
    }
}
