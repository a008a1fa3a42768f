package faultline.solver.generation;

/**
 * How hard {@link TestSetGenerator} tries to put many tests into each vector (dynamic compaction).
 *
 * @param vectorsPerRound how many vectors are built side by side, blind to each other, before they are simulated
 * @param failuresPerVector how many faults may fail to fit before a vector is closed
 * @param conflictsPerFault the limit for fitting one more fault
 * @param stepsOnFailures how much the faults that fail to fit may cost before a vector is closed
 * @param guesses whether a fault that seems not to fit is passed over without a search
 */
public record Packing(
        int vectorsPerRound, int failuresPerVector, int conflictsPerFault, long stepsOnFailures, boolean guesses) {
    /** As quick as possible, for when the verdicts matter and the vectors will be replaced. */
    public static final Packing LOOSE = new Packing(64, 8, 4, 200_000, false);

    /** Nearly as quick, for vectors that are kept as they come. */
    public static final Packing BRISK = new Packing(16, 500, 2, 30_000, true);

    public static final Packing TIGHT = new Packing(4, 3000, 12, 10_000_000, false);
}
