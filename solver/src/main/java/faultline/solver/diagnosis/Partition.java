package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.primitives.IntList;
import faultline.solver.simulation.Block;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import faultline.solver.work.Workers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Faults in groups that the vectors so far do not tell apart. A fault is its index in the list.
 *
 * <p>Each fault keeps one running hash of its failures, so memory does not grow with the vectors, and a fault that is
 * alone in its group is simulated no further. A split is certain. Two syndromes share a hash with a chance of 2^-64.
 */
public final class Partition {
    private static final int FAULTS_PER_TASK = 256;

    private final List<Fault> faults;
    private final Dictionary dictionary;
    private final Workers<Failures> workers;
    private final long[] keys;
    private int[] grouped;

    /** One group of all the faults. {@link Fault#NONE} may be among them, and stays with the undetected ones. */
    public Partition(Circuit circuit, List<Fault> faults, Dictionary dictionary, int threads) {
        this.faults = faults;
        this.dictionary = dictionary;
        workers = new Workers<>(threads, () -> new Failures(circuit));
        keys = new long[faults.size()];
        grouped = Failures.byRegion(circuit, faults);
        dropLoners();
    }

    /** Splits the groups by full vectors. Returns false if it was interrupted first. */
    public boolean refine(List<Cube> vectors, Budget budget) {
        for (int first = 0; first < vectors.size() && grouped.length > 0; first += Block.LANES) {
            if (budget.isInterrupted()) {
                return false;
            }
            budget.report("Comparing responses", (double) first / vectors.size());
            refine(Block.of(vectors.subList(first, Math.min(vectors.size(), first + Block.LANES))), budget);
        }
        return true;
    }

    /** Splits the groups by the allowed lanes of a block. */
    public void refine(Block block, Budget budget) {
        budget.spend(Work.ofSteps(100L * grouped.length));
        workers.forEach((grouped.length + FAULTS_PER_TASK - 1) / FAULTS_PER_TASK, (failures, task) -> {
            failures.load(block);
            for (int i = task * FAULTS_PER_TASK; i < Math.min(grouped.length, (task + 1) * FAULTS_PER_TASK); i++) {
                Fault fault = faults.get(grouped[i]);
                long signature = dictionary == Dictionary.FULL_RESPONSE
                        ? failures.signature(fault)
                        : failures.detector().detecting(fault);
                keys[grouped[i]] = Failures.mix(keys[grouped[i]]) + signature;
            }
        });
        dropLoners();
    }

    /** Takes faults out of their groups. */
    public void remove(IntPredicate unwanted) {
        grouped = Arrays.stream(grouped).filter(unwanted.negate()).toArray();
        dropLoners();
    }

    /** How many faults share their group with another. */
    public int groupedCount() {
        return grouped.length;
    }

    /** The groups of two or more faults, each ascending, in the order of their first. */
    public List<int[]> groups() {
        Map<Long, IntList> byKey = new LinkedHashMap<>();
        Arrays.stream(grouped)
                .sorted()
                .forEach(fault ->
                        byKey.computeIfAbsent(keys[fault], key -> new IntList()).add(fault));
        return byKey.values().stream().map(IntList::toArray).toList();
    }

    private void dropLoners() {
        long[] sorted =
                Arrays.stream(grouped).mapToLong(fault -> keys[fault]).sorted().toArray();
        grouped = Arrays.stream(grouped)
                .filter(fault -> occursTwice(sorted, keys[fault]))
                .toArray();
    }

    private static boolean occursTwice(long[] sorted, long key) {
        int at = Arrays.binarySearch(sorted, key);
        return (at > 0 && sorted[at - 1] == key) || (at + 1 < sorted.length && sorted[at + 1] == key);
    }
}
