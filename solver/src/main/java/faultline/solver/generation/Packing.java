package faultline.solver.generation;

/**
 * How hard {@link TestSetGenerator} tries to put many tests into each vector (dynamic compaction).
 *
 * @param vectorsPerRound how many vectors are built side by side, blind to each other, before they are simulated
 * @param failuresPerVector how many faults may fail to fit before a vector is closed
 * @param conflictsPerFault the limit for fitting one more fault
 */
public record Packing(int vectorsPerRound, int failuresPerVector, int conflictsPerFault) {
    /** As quick as possible. */
    public static final Packing LOOSE = new Packing(64, 8, 4);

    public static final Packing TIGHT = new Packing(4, 3000, 12);
}
