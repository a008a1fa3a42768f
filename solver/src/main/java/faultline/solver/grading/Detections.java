package faultline.solver.grading;

import faultline.solver.circuit.Cube;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import java.util.BitSet;
import java.util.List;

/** Which faults a list of tests detects, and how often. A test that may break a constraint detects nothing. */
public final class Detections {
    private final int[] first;
    private final int[] counts;
    private final boolean complete;

    /** Counts up to {@code wanted} distinct detections of each fault. */
    public Detections(FaultSimulation simulation, List<Cube> tests, int wanted, Budget budget) {
        this(simulation, tests, List.of(), wanted, budget);
    }

    /** {@code unstrobed} has the bits of each test's response at which nothing shows, or else is empty. */
    public Detections(FaultSimulation simulation, List<Cube> tests, List<BitSet> unstrobed, int wanted, Budget budget) {
        this(new DetectionCount(simulation, tests, unstrobed, wanted, budget));
    }

    private Detections(DetectionCount found) {
        this(found.first, found.counts, found.complete);
    }

    /** As other runs found them. */
    public Detections(int[] first, int[] counts, boolean complete) {
        this.first = first;
        this.counts = counts;
        this.complete = complete;
    }

    /** The index of the first test that detects the fault, or -1. */
    public int first(int fault) {
        return first[fault];
    }

    /** The distinct tests that detect the fault, counted up to the number wanted. */
    public int count(int fault) {
        return counts[fault];
    }

    /** False if the budget ended first, so that some detections may be missing. */
    public boolean isComplete() {
        return complete;
    }
}
