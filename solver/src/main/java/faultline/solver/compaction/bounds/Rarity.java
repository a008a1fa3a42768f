package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Ranks faults by a test set. One that a small set detects only once is likely independent of many others. */
final class Rarity {
    private static final int FEWEST_CANDIDATES = 1024;
    private static final int CANDIDATES_PER_VECTOR = 8;
    /** How far a fault's detections are counted beyond the first. */
    private static final int SPARE_DETECTIONS = 6;

    /** A key to sort by holds the spare detections in 3 bits, the ease in 31, and then the fault's index. */
    private static final int INDEX_BITS = 29;

    private final int[] ranked;
    private final int vectorCount;

    /** The vectors are full and distinct. */
    Rarity(FaultSimulation simulation, Gates gates, List<Cube> vectors, Budget budget) {
        vectorCount = vectors.size();
        int[] counts = new int[simulation.faults().size()];
        List<Block> blocks = Block.split(vectors);
        simulation.run(blocks, simulation.everyFault(), budget, (fault, block, lanes) -> {
            counts[fault] += Long.bitCount(lanes);
            return counts[fault] <= SPARE_DETECTIONS;
        });
        budget.spend(Work.ofSteps(5L * blocks.size() * (simulation.circuit().nodeCount() + counts.length)));

        ranked = IntStream.range(0, budget.isInterrupted() ? 0 : counts.length)
                .filter(fault -> counts[fault] > 0)
                .mapToLong(fault -> {
                    long spare = Math.min(SPARE_DETECTIONS, counts[fault] - 1);
                    long difficulty =
                            gates.difficulty(simulation.faults().get(fault).member(0));
                    return (spare << 31 | Math.max(0, Integer.MAX_VALUE - difficulty)) << INDEX_BITS | fault;
                })
                .sorted()
                .mapToInt(key -> (int) key & ((1 << INDEX_BITS) - 1))
                .toArray();
    }

    /** Every detected fault, the rarest first. */
    int[] ranked() {
        return ranked;
    }

    /** As many of the rarest as a first search should look at. */
    int[] rarest() {
        return Arrays.copyOf(
                ranked, Math.min(ranked.length, Math.max(FEWEST_CANDIDATES, CANDIDATES_PER_VECTOR * vectorCount)));
    }
}
