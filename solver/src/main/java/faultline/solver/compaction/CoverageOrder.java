package faultline.solver.compaction;

import faultline.solver.circuit.Cube;
import faultline.solver.primitives.IntList;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Orders vectors so that coverage climbs fast: each next one detects the most faults that are still missed. */
public final class CoverageOrder {
    private CoverageOrder() {}

    /** Judges by an even sample of the faults if there are more than {@code sampleSize}. */
    public static List<Cube> of(
            FaultSimulation simulation, int[] detected, List<Cube> vectors, int sampleSize, Budget budget) {
        int size = Math.min(sampleSize, detected.length);
        int[] sample = IntStream.range(0, size)
                .map(i -> detected[(int) ((long) i * detected.length / size)])
                .toArray();
        int[] position = new int[simulation.faults().size()];
        for (int i = 0; i < size; i++) {
            position[sample[i]] = i;
        }
        long[][] detects = new long[vectors.size()][size / Long.SIZE + 1];
        boolean finished = simulation.run(Block.split(vectors), sample, budget, (fault, block, lanes) -> {
            for (long rest = lanes; rest != 0; rest &= rest - 1) {
                detects[Block.LANES * block + Long.numberOfTrailingZeros(rest)][position[fault] >> 6] |=
                        1L << position[fault];
            }
            return true;
        });
        return finished
                ? Arrays.stream(greedyOrder(detects, size))
                        .mapToObj(vectors::get)
                        .toList()
                : vectors;
    }

    /** A vector's gain only falls, so one whose old gain still beats the queue needs no recount. */
    private static int[] greedyOrder(long[][] detects, int faults) {
        long[] covered = new long[faults / Long.SIZE + 1];
        int[] gain = new int[detects.length];
        Arrays.setAll(gain, vector -> gain(detects[vector], covered));
        PriorityQueue<Integer> queue = new PriorityQueue<>(
                Comparator.comparingInt((Integer vector) -> -gain[vector]).thenComparingInt(vector -> vector));
        IntStream.range(0, detects.length).forEach(queue::add);
        IntList order = new IntList();
        while (!queue.isEmpty()) {
            int vector = queue.remove();
            int current = gain(detects[vector], covered);
            if (current < gain[vector]) {
                gain[vector] = current;
                queue.add(vector);
            } else {
                order.add(vector);
                Arrays.setAll(covered, word -> covered[word] | detects[vector][word]);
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
