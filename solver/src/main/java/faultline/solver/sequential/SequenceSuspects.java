package faultline.solver.sequential;

import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Ranks faults by how well each predicts the outputs that a failing part was seen to give. */
public final class SequenceSuspects {
    /** A fault that predicts more failures than this, which the part did not have, is given up. */
    private static final int MOST_MISPREDICTED = 64;

    private final long failures;
    private final long[] explained;
    private final long[] unknown;
    private final long[] mispredicted;
    private final boolean isComplete;

    /**
     * A fault, by its number, and how it fares on the strobed bits.
     *
     * @param explained the failures that it predicts
     * @param unknown those at which it makes the output unknown
     * @param unexplained the other failures
     * @param mispredicted the other bits at which it predicts what the part did not give
     */
    public record Score(int fault, long explained, long unknown, long unexplained, long mispredicted) {
        public long errors() {
            return unexplained + mispredicted;
        }
    }

    /** {@code failures} counts the recorded bits that the good machine contradicts. */
    public SequenceSuspects(
            Machine machine, String first, List<Fault> faults, Steps steps, long length, long failures, Budget budget) {
        this.failures = failures;
        explained = new long[faults.size()];
        unknown = new long[faults.size()];
        mispredicted = new long[faults.size()];
        isComplete = new FaultyMachines(new AndGraph(machine), first, faults, fault -> true, this::see, budget)
                .run(steps, length);
    }

    private long see(Step step, int output, char good, long ones, long zeros, FaultGroup group) {
        char recorded = Objects.requireNonNull(step.recorded()).charAt(output);
        if (recorded == 'X') {
            return 0;
        } else if (good != 'X' && good != recorded) {
            count(recorded == '1' ? ones : zeros, explained, group);
            count(group.live & ~ones & ~zeros, unknown, group);
            return 0;
        }
        return count(recorded == '1' ? zeros : ones, mispredicted, group);
    }

    /** Returns the lanes whose count is past the limit. */
    private static long count(long lanes, long[] counts, FaultGroup group) {
        long past = 0;
        for (long rest = lanes; rest != 0; rest &= rest - 1) {
            past |= ++counts[group.faults[Long.numberOfTrailingZeros(rest)]] > MOST_MISPREDICTED
                    ? Long.lowestOneBit(rest)
                    : 0;
        }
        return past;
    }

    /** Those that fit better than no fault at all: the fewest errors first, and then the most failures predicted. */
    public List<Score> ranked() {
        return IntStream.range(0, explained.length)
                .filter(fault -> mispredicted[fault] <= MOST_MISPREDICTED)
                .mapToObj(fault -> new Score(
                        fault,
                        explained[fault],
                        unknown[fault],
                        failures - explained[fault] - unknown[fault],
                        mispredicted[fault]))
                .filter(score -> score.errors() < failures)
                .sorted(Comparator.comparingLong(Score::errors).thenComparingLong(score -> -score.explained))
                .toList();
    }

    /** False if a limit cut the simulation short. */
    public boolean isComplete() {
        return isComplete;
    }
}
