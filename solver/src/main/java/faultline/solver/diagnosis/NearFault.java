package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * How near a single fault comes to explaining a part. A failure is a wrong bit of one response, or a response that is
 * only known to be wrong.
 *
 * @param explained the observed failures that a part with this fault would show too
 * @param unexplained those that it would not
 * @param mispredicted the failures that it would show, where the part answered rightly
 */
public record NearFault(Fault fault, long explained, long unexplained, long mispredicted) {
    private static final int FAULTS_PER_TASK = 512;

    /**
     * The faults that explain most, and among those the ones that mispredict least: a bridge or an open acts as a stuck
     * line on only some of the vectors. Empty if the budget is interrupted.
     */
    public static List<NearFault> ranked(Evidence evidence, List<Fault> faults, int count, Budget budget) {
        Workers<Failures> workers = new Workers<>(budget.threads(), () -> new Failures(evidence.circuit()));
        long[] explained = new long[faults.size()];
        long[] mispredicted = new long[faults.size()];
        Circuit circuit = evidence.circuit();
        BitSet upstream = evidence.upstreamOfFailures();
        int[] contenders =
                Failures.byRegion(circuit, faults, fault -> fault.sites(circuit).anyMatch(upstream::get));
        long failures = 0;
        for (ObservedBlock block : evidence.blocks()) {
            if (budget.isInterrupted()) {
                return List.of();
            }
            // Failing observations come first, so by now it is known which faults explain most.
            int[] live = block.failing() == 0 ? best(contenders, explained, count) : contenders;
            workers.forEach((live.length + FAULTS_PER_TASK - 1) / FAULTS_PER_TASK, (simulation, task) -> {
                simulation.load(block.vectors());
                int end = Math.min(live.length, (task + 1) * FAULTS_PER_TASK);
                for (int i = task * FAULTS_PER_TASK; i < end && !budget.isInterrupted(); i++) {
                    score(simulation, block, faults.get(live[i]), live[i], explained, mispredicted);
                }
            });
            contenders = live;
            failures += Long.bitCount(block.failingSomewhere() & block.originals())
                    + Arrays.stream(block.wrongBits())
                            .map(bit -> Long.bitCount(block.wrong(bit) & block.originals()))
                            .sum();
        }
        long observed = failures;
        return Arrays.stream(contenders)
                .filter(i -> explained[i] > 0 && !budget.isInterrupted())
                .mapToObj(i -> new NearFault(faults.get(i), explained[i], observed - explained[i], mispredicted[i]))
                .sorted(Comparator.comparingLong(NearFault::unexplained)
                        .thenComparingLong(NearFault::mispredicted)
                        .thenComparing(NearFault::fault))
                .limit(count)
                .toList();
    }

    private static void score(
            Failures simulation, ObservedBlock block, Fault fault, int index, long[] explained, long[] mispredicted) {
        long[] failing = {0};
        simulation.of(fault, block.originals(), (bit, lanes) -> {
            failing[0] |= lanes & ~block.compared(bit);
            explained[index] += Long.bitCount(lanes & block.wrong(bit));
            mispredicted[index] += Long.bitCount(lanes & block.compared(bit) & ~block.wrong(bit));
        });
        explained[index] += Long.bitCount(failing[0] & block.failingSomewhere());
    }

    private static int[] best(int[] contenders, long[] explained, int count) {
        long[] scores =
                Arrays.stream(contenders).mapToLong(i -> explained[i]).sorted().toArray();
        long least = Math.max(1, scores.length < count ? 0 : scores[scores.length - count]);
        return Arrays.stream(contenders).filter(i -> explained[i] >= least).toArray();
    }
}
