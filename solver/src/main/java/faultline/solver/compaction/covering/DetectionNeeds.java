package faultline.solver.compaction.covering;

import faultline.solver.circuit.Cube;
import faultline.solver.grading.CubeJudge;
import faultline.solver.grading.Detections;
import faultline.solver.primitives.IntList;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import faultline.solver.work.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Each fault must be detected as often as it requires, or else as often as the pool detects it. */
final class DetectionNeeds implements Needs {
    private static final int CUBES_PER_ROUND = 16;
    /** Keeps the first rows within about this many entries. */
    private static final int ENTRIES = 4_000_000;

    private static final int FEWEST_SPARE_COLUMNS = 64;

    private final FaultSimulation simulation;
    private final List<Cube> pool;
    private final int[] demand;
    private final int most;

    DetectionNeeds(FaultSimulation simulation, List<Cube> pool, int[] required, Budget budget) {
        this.simulation = simulation;
        this.pool = pool;
        most = Arrays.stream(required).max().orElse(1);
        Detections inPool = new Detections(simulation, pool, most, budget);
        demand = IntStream.range(0, required.length)
                .map(fault -> Math.min(required[fault], inPool.count(fault)))
                .toArray();
    }

    /** The rows of all faults but those that very many tests detect. */
    List<Row> firstRows(Budget budget) {
        int[] faults = IntStream.range(0, demand.length)
                .filter(fault -> demand[fault] > 0)
                .toArray();
        int longest = most + Math.max(FEWEST_SPARE_COLUMNS, ENTRIES / Math.max(1, faults.length));
        IntList[] detecting = detecting(faults, longest, budget);
        return Arrays.stream(faults)
                .filter(fault -> detecting[fault].size() <= longest)
                .mapToObj(fault -> new Row(sorted(detecting[fault]), demand[fault]))
                .toList();
    }

    @Override
    public List<Row> unmetBy(BitSet chosen, Budget budget) {
        Detections kept = new Detections(simulation, Needs.select(pool, chosen), most, budget);
        spend(chosen.cardinality(), demand.length, budget);
        int[] missed = IntStream.range(0, demand.length)
                .filter(fault -> kept.count(fault) < demand[fault])
                .toArray();
        if (missed.length == 0) {
            return List.of();
        }
        IntList[] detecting = detecting(missed, pool.size(), budget);
        return Arrays.stream(missed)
                .mapToObj(fault -> cuttingOff(chosen, new Row(sorted(detecting[fault]), demand[fault])))
                .toList();
    }

    /** Cubes that overlap count once, so a row can be met and its fault still be short. Then it takes some other cube. */
    private static Row cuttingOff(BitSet chosen, Row row) {
        return row.supply(chosen) < row.demand
                ? row
                : new Row(Arrays.stream(row.columns).filter(i -> !chosen.get(i)).toArray(), 1);
    }

    /** By fault, the tests that detect each of the given ones. A list is cut off once it is longer than wanted. */
    private IntList[] detecting(int[] faults, int longest, Budget budget) {
        IntList[] detecting = new IntList[demand.length];
        Arrays.stream(faults).forEach(fault -> detecting[fault] = new IntList());
        int[] full = testsThatAre(Cube::isFull);
        List<Block> blocks = Block.split(Arrays.stream(full).mapToObj(pool::get).toList());
        simulation.run(blocks, faults, budget, (fault, block, lanes) -> {
            for (long rest = lanes; rest != 0; rest &= rest - 1) {
                detecting[fault].add(full[Block.LANES * block + Long.numberOfTrailingZeros(rest)]);
            }
            return detecting[fault].size() <= longest;
        });
        spend(pool.size(), faults.length, budget);
        int[] cubes = testsThatAre(test -> !test.isFull());
        Workers<Detector> detectors = new Workers<>(budget.threads(), () -> new Detector(simulation.circuit()));
        for (int start = 0; start < cubes.length && !budget.isInterrupted(); start += CUBES_PER_ROUND) {
            int[] round = Arrays.copyOfRange(cubes, start, Math.min(cubes.length, start + CUBES_PER_ROUND));
            int[] open = Arrays.stream(faults)
                    .filter(fault -> detecting[fault].size() <= longest)
                    .toArray();
            List<int[]> detected =
                    detectors.map(round.length, (detector, i) -> detectedBy(detector, round[i], open, budget));
            for (int i = 0; i < round.length; i++) {
                for (int fault : detected.get(i)) {
                    detecting[fault].add(round[i]);
                }
            }
        }
        return detecting;
    }

    private int[] detectedBy(Detector detector, int cube, int[] faults, Budget budget) {
        CubeJudge judge = new CubeJudge(detector, pool.get(cube), budget);
        return Arrays.stream(faults)
                .filter(fault -> judge.detects(simulation.faults().get(fault)))
                .toArray();
    }

    private int[] testsThatAre(Predicate<Cube> kind) {
        return IntStream.range(0, pool.size())
                .filter(test -> kind.test(pool.get(test)))
                .toArray();
    }

    private void spend(int tests, int faults, Budget budget) {
        budget.spend(
                Work.ofSteps((tests / Block.LANES + 1L) * (simulation.circuit().nodeCount() + 10L * faults)));
    }

    private static int[] sorted(IntList columns) {
        int[] sorted = columns.toArray();
        Arrays.sort(sorted);
        return sorted;
    }
}
