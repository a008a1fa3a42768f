package faultline.solver.compaction;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Cube;
import faultline.solver.primitives.BitMatrix;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Orders vectors so that coverage climbs fast: each next one detects the most faults that are still missed. */
public final class CoverageOrder {
    private static final int BLOCKS_PER_THREAD = 2;

    private CoverageOrder() {}

    /** Judges by an even sample of the faults if there are more than {@code sampleSize}. */
    public static List<Cube> of(
            FaultSimulation simulation, int[] detected, List<Cube> vectors, int sampleSize, Budget budget) {
        int size = Math.min(sampleSize, detected.length);
        int[] sample = IntStream.range(0, size)
                .map(i -> detected[(int) ((long) i * detected.length / size)])
                .toArray();
        List<Block> blocks = Block.split(vectors);
        List<long[]> detects = new ArrayList<>();
        int step = BLOCKS_PER_THREAD * budget.threads();
        for (int first = 0; first < blocks.size(); first += step) {
            if (budget.isInterrupted()) {
                return vectors;
            }
            for (long[] lanes :
                    simulation.detecting(blocks.subList(first, Math.min(blocks.size(), first + step)), sample)) {
                Collections.addAll(detects, BitMatrix.rows(lanes));
            }
        }
        return Arrays.stream(greedyOrder(detects.subList(0, vectors.size()), size))
                .mapToObj(vectors::get)
                .toList();
    }

    /** A vector's gain only falls, so one whose old gain still beats the queue needs no recount. */
    private static int[] greedyOrder(List<long[]> detects, int faults) {
        long[] covered = new long[(faults + Long.SIZE - 1) / Long.SIZE];
        int[] gain = new int[detects.size()];
        Arrays.setAll(gain, vector -> gain(detects.get(vector), covered));
        PriorityQueue<Integer> queue = new PriorityQueue<>(
                Comparator.comparingInt((Integer vector) -> -gain[vector]).thenComparingInt(vector -> vector));
        IntStream.range(0, detects.size()).forEach(queue::add);
        IntStack order = new IntStack();
        while (!queue.isEmpty()) {
            int vector = queue.remove();
            int current = gain(detects.get(vector), covered);
            if (current < gain[vector]) {
                gain[vector] = current;
                queue.add(vector);
            } else {
                order.add(vector);
                Arrays.setAll(covered, word -> covered[word] | detects.get(vector)[word]);
            }
        }
        return order.toArray();
    }

    private static int gain(long[] detects, long[] covered) {
        int gain = 0;
        for (int word = 0; word < covered.length; word++) {
            gain += Long.bitCount(detects[word] & ~covered[word]);
        }
        return gain;
    }
}
