package faultline.solver.compaction.covering;

import faultline.solver.circuit.Cube;
import faultline.solver.grading.CubeJudge;
import faultline.solver.grading.Detections;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import faultline.solver.work.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Each fault must be detected as often as it requires, or else as often as the pool detects it. */
final class DetectionNeeds implements Needs {
    private final FaultSimulation simulation;
    private final List<Cube> pool;
    private final int[] demand;
    private final int most;
    private final int entries;
    private final BitSet firstDetectors = new BitSet();
    private int[] faultsOfRows = new int[0];
    private volatile boolean cut;

    /** Rows are written for the faults with the fewest tests, as far as they fit into {@code entries} at a time. */
    DetectionNeeds(FaultSimulation simulation, List<Cube> pool, int[] required, int entries, Budget budget) {
        this.simulation = simulation;
        this.pool = pool;
        this.entries = entries;
        most = Arrays.stream(required).max().orElse(1);
        Detections inPool = new Detections(simulation, pool, most, budget);
        cut = !inPool.isComplete();
        IntStream.range(0, required.length)
                .map(inPool::first)
                .filter(test -> test >= 0)
                .forEach(firstDetectors::set);
        demand = IntStream.range(0, required.length)
                .map(fault -> Math.min(required[fault], inPool.count(fault)))
                .toArray();
    }

    @Override
    public boolean wasCut() {
        return cut;
    }

    /** The tests that are the first to detect some fault. */
    BitSet firstDetectors() {
        return (BitSet) firstDetectors.clone();
    }

    /** The fault of each row that was written last. */
    int[] faultsOfRows() {
        return faultsOfRows;
    }

    List<Row> firstRows(Budget budget) {
        return rows(fault -> demand[fault] > 0, budget);
    }

    @Override
    public List<Row> unmetBy(BitSet chosen, Budget budget) {
        Detections kept = new Detections(simulation, Needs.select(pool, chosen), most, budget);
        cut |= !kept.isComplete();
        spend(chosen.cardinality(), demand.length, budget);
        return rows(fault -> kept.count(fault) < demand[fault], budget).stream()
                .map(row -> cuttingOff(chosen, row))
                .toList();
    }

    /** Cubes that overlap count once, so a row can be met and its fault still be short. Then it takes some other cube. */
    private static Row cuttingOff(BitSet chosen, Row row) {
        return row.supply(chosen) < row.demand
                ? row
                : new Row(Arrays.stream(row.columns).filter(i -> !chosen.get(i)).toArray(), 1);
    }

    private List<Row> rows(IntPredicate wanted, Budget budget) {
        int[] faults = IntStream.range(0, demand.length).filter(wanted).toArray();
        if (faults.length == 0) {
            return List.of();
        }
        ShortestLists lists = new ShortestLists(faults, entries);
        Workers<Detector> detectors = new Workers<>(budget.threads(), () -> new Detector(simulation.circuit()));
        for (int first = 0; first < pool.size() && !budget.isInterrupted(); first += Block.LANES) {
            List<Cube> tests = pool.subList(first, Math.min(pool.size(), first + Block.LANES));
            lists.add(first, detecting(tests, lists.faults(), detectors, budget));
        }
        spend(pool.size(), faults.length, budget);
        faultsOfRows = lists.faults();
        return IntStream.range(0, budget.isInterrupted() || cut ? 0 : lists.faults().length)
                .mapToObj(i -> new Row(lists.tests(i), demand[lists.faults()[i]]))
                .toList();
    }

    /** For each of the faults, which of up to 64 tests detect it. */
    private long[] detecting(List<Cube> tests, int[] faults, Workers<Detector> detectors, Budget budget) {
        long[] lanes = simulation.detecting(Block.of(tests), faults);
        // That took each X as 0, so a cube has yet to be judged under its other fillings.
        List<Optional<BitSet>> refuted = detectors.map(tests.size(), budget, (detector, lane, own) -> {
            BitSet positions = new BitSet();
            if (tests.get(lane).isFull() || own.isInterrupted()) {
                return Optional.of(positions);
            }
            CubeJudge judge = new CubeJudge(detector, tests.get(lane), own);
            for (int i = 0; i < faults.length; i++) {
                if ((lanes[i] >>> lane & 1) != 0
                        && !judge.detects(simulation.faults().get(faults[i]))) {
                    positions.set(i);
                }
            }
            return judge.wasCut() ? Optional.empty() : Optional.of(positions);
        });
        for (int lane = 0; lane < tests.size(); lane++) {
            long others = ~(1L << lane);
            cut |= refuted.get(lane).isEmpty();
            refuted.get(lane).ifPresent(positions -> positions.stream().forEach(i -> lanes[i] &= others));
        }
        return lanes;
    }

    private void spend(int tests, int faults, Budget budget) {
        budget.spend(
                Work.ofSteps((tests / Block.LANES + 1L) * (simulation.circuit().nodeCount() + 10L * faults)));
    }
}
