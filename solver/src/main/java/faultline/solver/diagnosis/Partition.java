package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import faultline.solver.work.Workers;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Faults in groups that the vectors so far do not tell apart. A fault is its index in the list.
 *
 * <p>Each fault keeps one running hash of its failures, so memory does not grow with the vectors, and a fault that is
 * alone in its group is simulated no further. A split is certain. Two syndromes share a hash with a chance of 2^-64.
 */
public final class Partition {
    private static final int FAULTS_PER_TASK = 256;

    /** Faults that are still this close mostly agree a few gates on, where simulating them side by side can stop. */
    private static final int LARGEST_GROUP_COMPARED_IN_PAIRS = 4;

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
        grouped = faults.size() < 2 ? new int[0] : Failures.byRegion(circuit, faults);
    }

    /**
     * Splits the groups by full vectors. Returns false if it was interrupted first. Whether a vector fails at all is far
     * cheaper to simulate than where, and singles out most faults, so that is compared first.
     */
    public boolean refine(List<Cube> vectors, Budget budget) {
        for (Dictionary detail : new LinkedHashSet<>(List.of(Dictionary.PASS_FAIL, dictionary))) {
            for (int first = 0; first < vectors.size() && grouped.length > 0; first += Block.LANES) {
                budget.report("Comparing responses", (double) first / vectors.size());
                if (!refine(
                        Block.of(vectors.subList(first, Math.min(vectors.size(), first + Block.LANES))),
                        detail,
                        budget)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Splits the groups by the allowed lanes of a block. If it is interrupted, it splits none and returns false. */
    public boolean refine(Block block, Budget budget) {
        return refine(block, dictionary, budget);
    }

    private boolean refine(Block block, Dictionary detail, Budget budget) {
        int[] firsts = firstWithSameKey(grouped);
        int[] sizes = Groups.sizes(firsts);
        long[] signatures = new long[grouped.length];
        workers.forEach((grouped.length + FAULTS_PER_TASK - 1) / FAULTS_PER_TASK, (failures, task) -> {
            if (!budget.isInterrupted()) {
                failures.load(block);
                for (int i = task * FAULTS_PER_TASK; i < Math.min(grouped.length, (task + 1) * FAULTS_PER_TASK); i++) {
                    Fault fault = faults.get(grouped[i]);
                    if (detail == Dictionary.PASS_FAIL) {
                        signatures[i] = failures.detector().detecting(fault);
                    } else if (sizes[firsts[i]] > LARGEST_GROUP_COMPARED_IN_PAIRS) {
                        signatures[i] = failures.signature(fault);
                    } else if (firsts[i] != i) {
                        signatures[i] = failures.signatureBeside(fault, faults.get(grouped[firsts[i]]));
                    }
                }
            }
        });
        if (budget.isInterrupted()) {
            return false;
        }
        budget.spend(Work.ofSteps(100L * grouped.length));
        for (int i = 0; i < grouped.length; i++) {
            keys[grouped[i]] = Failures.mix(keys[grouped[i]]) + signatures[i];
        }
        dropLoners();
        return true;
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
        int[] ascending = grouped.clone();
        Arrays.sort(ascending);
        int[] firsts = firstWithSameKey(ascending);
        return Groups.of(firsts, i -> ascending[i]);
    }

    private void dropLoners() {
        int[] firsts = firstWithSameKey(grouped);
        int[] sizes = Groups.sizes(firsts);
        int kept = 0;
        for (int i = 0; i < firsts.length; i++) {
            if (sizes[firsts[i]] > 1) {
                grouped[kept++] = grouped[i];
            }
        }
        grouped = Arrays.copyOf(grouped, kept);
    }

    /** For each of the faults, the position of the first of them with its key. */
    private int[] firstWithSameKey(int[] members) {
        // A hash table of positions plus 1.
        int[] slots = new int[4 * Integer.highestOneBit(members.length + 1)];
        int[] firsts = new int[members.length];
        for (int i = 0; i < members.length; i++) {
            long key = keys[members[i]];
            int slot = (int) Failures.mix(key) & (slots.length - 1);
            while (slots[slot] != 0 && keys[members[slots[slot] - 1]] != key) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = slots[slot] == 0 ? i + 1 : slots[slot];
            firsts[i] = slots[slot] - 1;
        }
        return firsts;
    }
}
