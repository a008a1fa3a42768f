package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;

/**
 * How well a set of vectors tells the faults that it detects apart.
 *
 * @param count how many different syndromes the detected faults have
 * @param groups the indices of the faults that share a syndrome, for each one that two or more have
 * @param complete false if the budget was interrupted, so that only the first vectors count
 */
public record Syndromes(int detected, int count, List<int[]> groups, boolean complete) {
    /** The vectors are full. One that breaks a constraint tells nothing. */
    public static Syndromes of(
            Circuit circuit, List<Fault> faults, List<Cube> vectors, Dictionary dictionary, Budget budget) {
        List<Fault> withGood = new ArrayList<>(faults);
        withGood.add(Fault.NONE);
        Partition partition = new Partition(circuit, withGood, dictionary, budget.threads());
        boolean complete = partition.refine(vectors, budget);
        int detected = faults.size();
        List<int[]> groups = new ArrayList<>();
        for (int[] group : partition.groups()) {
            if (group[group.length - 1] == faults.size()) {
                detected -= group.length - 1;
            } else {
                groups.add(group);
            }
        }
        int repeats = groups.stream().mapToInt(group -> group.length - 1).sum();
        return new Syndromes(detected, detected - repeats, groups, complete);
    }

    public int largestGroup() {
        return groups.stream().mapToInt(group -> group.length).max().orElse(Math.min(1, detected));
    }

    /** The diagnostic resolution: detected faults for each syndrome. 1 is the best. */
    public double resolution() {
        return count == 0 ? 1 : (double) detected / count;
    }
}
