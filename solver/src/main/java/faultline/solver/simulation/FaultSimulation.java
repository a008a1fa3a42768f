package faultline.solver.simulation;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.primitives.IntList;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Simulates many faults against many full vectors, on several threads. */
public final class FaultSimulation {
    /** Below this many faults a slice, waking another thread costs more than it saves. */
    private static final int SMALLEST_SLICE = 512;

    private final Circuit circuit;
    private final List<Fault> faults;
    /** Each fault as a single stuck-at, or -1. */
    private final int[] singles;

    private final int threads;
    private final Workers<Loaded> workers;

    /** Hears which lanes of a block detect a fault. It is called in block order, on the calling thread. */
    @FunctionalInterface
    public interface Listener {
        /** Returns whether later blocks should still be simulated against this fault. */
        boolean detected(int fault, int block, long lanes);
    }

    private static final class Loaded {
        final Detector detector;

        @Nullable
        Block block;

        Loaded(Circuit circuit) {
            detector = new Detector(circuit);
        }

        @SuppressWarnings("ReferenceEquality")
        Detector holding(Block wanted) {
            if (block != wanted) {
                block = wanted;
                detector.load(wanted);
            }
            return detector;
        }
    }

    /** From here on a fault is its index in this list. */
    public FaultSimulation(Circuit circuit, List<Fault> faults, int threads) {
        this.circuit = circuit;
        this.faults = faults;
        this.threads = threads;
        singles = faults.stream()
                .mapToInt(fault -> fault.isSingle() ? fault.member(0) : -1)
                .toArray();
        workers = new Workers<>(threads, () -> new Loaded(circuit));
    }

    public Circuit circuit() {
        return circuit;
    }

    public List<Fault> faults() {
        return faults;
    }

    /** Every fault's index. */
    public int[] everyFault() {
        return IntStream.range(0, faults.size()).toArray();
    }

    /** For each of the chosen faults, the lanes of one block that detect it. */
    public long[] detecting(Block block, int[] chosen) {
        long[] lanes = new long[chosen.length];
        int slices = threads == 1 ? 1 : Math.max(1, Math.min(4 * threads, chosen.length / SMALLEST_SLICE));
        workers.forEach(slices, (loaded, slice) -> {
            int end = (int) ((slice + 1L) * chosen.length / slices);
            simulate(loaded.holding(block), chosen, (int) ((long) slice * chosen.length / slices), end, lanes);
        });
        return lanes;
    }

    /** The same for several blocks, which are simulated side by side. */
    public List<long[]> detecting(List<Block> blocks, int[] chosen) {
        if (blocks.size() == 1) {
            return List.of(detecting(blocks.get(0), chosen));
        }
        return workers.map(blocks.size(), (loaded, index) -> {
            long[] lanes = new long[chosen.length];
            simulate(loaded.holding(blocks.get(index)), chosen, 0, chosen.length, lanes);
            return lanes;
        });
    }

    /**
     * Runs the blocks against the chosen faults, and drops each fault when the listener is done with it. Returns false
     * if it was interrupted.
     */
    public boolean run(List<Block> blocks, int[] chosen, Budget budget, Listener listener) {
        int[] live = chosen;
        int next = 0;
        while (next < blocks.size() && live.length > 0) {
            if (budget.isInterrupted()) {
                return false;
            }
            // The first block drops most faults, so it goes alone.
            int end = next == 0 ? 1 : Math.min(blocks.size(), next + threads);
            List<long[]> results = detecting(blocks.subList(next, end), live);
            IntList kept = new IntList();
            for (int i = 0; i < live.length; i++) {
                boolean keep = true;
                for (int block = next; keep && block < end; block++) {
                    long lanes = results.get(block - next)[i];
                    keep = lanes == 0 || listener.detected(live[i], block, lanes);
                }
                if (keep) {
                    kept.add(live[i]);
                }
            }
            live = kept.toArray();
            next = end;
        }
        return true;
    }

    /** For each fault, the index of the first vector that detects it, or -1. If interrupted, what is known so far. */
    public int[] firstDetections(List<Cube> vectors, Budget budget) {
        int[] first = new int[faults.size()];
        Arrays.fill(first, -1);
        run(Block.split(vectors), everyFault(), budget, (fault, block, lanes) -> {
            first[fault] = Block.LANES * block + Long.numberOfTrailingZeros(lanes);
            return false;
        });
        return first;
    }

    private void simulate(Detector detector, int[] chosen, int from, int to, long[] lanes) {
        for (int i = from; i < to; i++) {
            int single = singles[chosen[i]];
            lanes[i] = single >= 0 ? detector.detecting(single, -1L) : detector.detecting(faults.get(chosen[i]));
        }
    }
}
