package faultline.solver.compaction;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Drops the vectors that add nothing. It keeps only a few detecting vectors for each fault, so memory grows with the
 * faults and not with faults times vectors.
 */
public final class Pruning {
    private static final int DETECTIONS_KEPT = 4;

    private Pruning() {}

    /** One quick pass: simulates last vector first, and keeps those that then detect something new. */
    public static List<Cube> reversePass(
            FaultSimulation simulation, int[] detected, List<Cube> vectors, Budget budget) {
        List<Cube> reversed = new ArrayList<>(vectors);
        Collections.reverse(reversed);
        long[] kept = new long[vectors.size() / Block.LANES + 1];
        boolean finished = simulation.run(Block.split(reversed), detected, budget, (fault, block, lanes) -> {
            kept[block] |= (lanes & kept[block]) == 0 ? Long.lowestOneBit(lanes) : 0;
            return false;
        });
        return finished ? BitSet.valueOf(kept).stream().mapToObj(reversed::get).toList() : vectors;
    }

    /** Goes on until every vector is the only one to detect some fault, or the budget is interrupted. */
    public static List<Cube> irredundant(
            FaultSimulation simulation, int[] detected, List<Cube> vectors, Budget budget) {
        List<Cube> current = vectors;
        while (true) {
            List<Cube> smaller = dropUnneeded(simulation, detected, current, budget);
            if (smaller.size() == current.size()) {
                return current;
            }
            current = smaller;
        }
    }

    private static List<Cube> dropUnneeded(
            FaultSimulation simulation, int[] detected, List<Cube> vectors, Budget budget) {
        int[] detections = new int[simulation.faults().size()];
        List<IntStack> faultsOf =
                Stream.generate(IntStack::new).limit(vectors.size()).toList();
        boolean finished = simulation.run(Block.split(vectors), detected, budget, (fault, block, lanes) -> {
            for (long rest = lanes; rest != 0 && detections[fault] < DETECTIONS_KEPT; rest &= rest - 1) {
                faultsOf.get(Block.LANES * block + Long.numberOfTrailingZeros(rest))
                        .add(fault);
                detections[fault]++;
            }
            return detections[fault] < DETECTIONS_KEPT;
        });
        if (!finished) {
            return vectors;
        }
        List<Cube> kept = new ArrayList<>();
        for (int vector = 0; vector < vectors.size(); vector++) {
            int[] faults = faultsOf.get(vector).toArray();
            if (Arrays.stream(faults).anyMatch(fault -> detections[fault] == 1)) {
                kept.add(vectors.get(vector));
            } else {
                Arrays.stream(faults).forEach(fault -> detections[fault]--);
            }
        }
        return kept;
    }
}
