package faultline.solver.simulation;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.fault.StuckAt;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Simulates many faults against many full vectors, on several threads. */
public final class FaultSimulation {
    /** Below this many faults a slice, waking another thread costs more than it saves. */
    private static final int SMALLEST_SLICE = 512;

    private static final int PLACES = 1024;
    private static final int FAULTS_BETWEEN_LOOKS = 1 << 14;

    /** By then most faults that a long run will drop are gone. */
    private static final int BLOCKS_BEFORE_WIDE = 16;

    /** The rows of a larger circuit would take hundreds of megabytes a thread. */
    private static final int MOST_NODES_WIDE = 400_000;

    private final Circuit circuit;
    private final Regions regions;
    private final List<Fault> faults;
    /** Each fault as a single stuck-at, or -1. */
    private final int[] singles;
    /** For each fault, in which of {@link #PLACES} equal stretches of the response one of its outputs lies. */
    private final short[] place;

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

        Loaded(Detector detector) {
            this.detector = detector;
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
        singles = new int[faults.size()];
        place = new short[faults.size()];
        regions = new Regions(circuit);
        short[] placeOfNode = places(circuit, regions);
        for (int i = 0; i < singles.length; i++) {
            singles[i] = faults.get(i).isSingle() ? faults.get(i).member(0) : -1;
            if (singles[i] >= 0) {
                place[i] = placeOfNode[circuit.firstAffected(StuckAt.line(singles[i]))];
            }
        }
        workers = new Workers<>(threads, () -> new Loaded(new Detector(circuit, regions)));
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
        return detecting(block, chosen, () -> false);
    }

    private long[] detecting(Block block, int[] chosen, BooleanSupplier stop) {
        long[] lanes = new long[chosen.length];
        int slices = Math.max(1, Math.min(4 * threads, chosen.length / SMALLEST_SLICE));
        int[] order = slices == 1 ? IntStream.range(0, chosen.length).toArray() : byPlace(chosen);
        workers.forEach(slices, (loaded, slice) -> {
            Detector detector = loaded.holding(block);
            int end = (int) ((slice + 1L) * chosen.length / slices);
            for (int i = (int) ((long) slice * chosen.length / slices); i < end && goesOn(i, stop); i++) {
                lanes[order[i]] = detecting(detector, chosen[order[i]]);
            }
        });
        return lanes;
    }

    /** The same for several blocks, which are simulated side by side. */
    public List<long[]> detecting(List<Block> blocks, int[] chosen) {
        return detecting(blocks, chosen, () -> false);
    }

    private List<long[]> detecting(List<Block> blocks, int[] chosen, BooleanSupplier stop) {
        if (blocks.size() == 1) {
            return List.of(detecting(blocks.get(0), chosen, stop));
        }
        return workers.map(blocks.size(), (loaded, index) -> {
            long[] lanes = new long[chosen.length];
            Detector detector = loaded.holding(blocks.get(index));
            for (int i = 0; i < chosen.length && goesOn(i, stop); i++) {
                lanes[i] = detecting(detector, chosen[i]);
            }
            return lanes;
        });
    }

    /**
     * Runs the blocks against the chosen faults, and drops each fault when the listener is done with it. Returns false
     * if it was interrupted.
     */
    public boolean run(List<Block> blocks, int[] chosen, Budget budget, Listener listener) {
        AtomicBoolean cut = new AtomicBoolean();
        BooleanSupplier stop = () -> {
            if (budget.isInterrupted()) {
                cut.set(true);
            }
            return cut.get();
        };
        Workers<WideDetector> wide = new Workers<>(threads, () -> new WideDetector(circuit, regions));
        int[] live = chosen;
        int next = 0;
        while (next < blocks.size() && live.length > 0) {
            if (budget.isInterrupted()) {
                return false;
            }
            boolean widely = next >= BLOCKS_BEFORE_WIDE
                    && blocks.size() - next >= WideDetector.BLOCKS
                    && circuit.nodeCount() <= MOST_NODES_WIDE
                    && Arrays.stream(live).allMatch(fault -> singles[fault] >= 0);
            // The first block drops most faults, so it goes alone.
            int end = next == 0 ? 1 : Math.min(blocks.size(), next + threads * (widely ? WideDetector.BLOCKS : 1));
            List<long[]> results = widely
                    ? detectingWidely(wide, blocks.subList(next, end), live, stop)
                    : detecting(blocks.subList(next, end), live, stop);
            if (cut.get()) {
                return false;
            }
            live = tell(listener, live, next, results);
            next = end;
        }
        return true;
    }

    /** Returns the faults that the listener still wants simulated. */
    private static int[] tell(Listener listener, int[] live, int firstBlock, List<long[]> results) {
        boolean[] dropped = new boolean[live.length];
        for (int block = 0; block < results.size(); block++) {
            long[] lanes = results.get(block);
            for (int i = 0; i < live.length; i++) {
                if (lanes[i] != 0 && !dropped[i]) {
                    dropped[i] = !listener.detected(live[i], firstBlock + block, lanes[i]);
                }
            }
        }
        IntStack kept = new IntStack();
        for (int i = 0; i < live.length; i++) {
            if (!dropped[i]) {
                kept.add(live[i]);
            }
        }
        return kept.toArray();
    }

    private List<long[]> detectingWidely(
            Workers<WideDetector> wide, List<Block> blocks, int[] chosen, BooleanSupplier stop) {
        int[] order = IntStream.range(0, chosen.length)
                .mapToLong(i -> (long) regions.root(circuit.firstAffected(StuckAt.line(singles[chosen[i]]))) << 32 | i)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        int[] stuckAts = Arrays.stream(order).map(i -> singles[chosen[i]]).toArray();
        int size = WideDetector.BLOCKS;
        return wide
                .map(
                        (blocks.size() + size - 1) / size,
                        (detector, group) -> detector
                                .detecting(
                                        blocks.subList(group * size, Math.min(blocks.size(), (group + 1) * size)),
                                        stuckAts,
                                        stop)
                                .stream()
                                .map(byRegion -> {
                                    long[] lanes = new long[order.length];
                                    for (int i = 0; i < order.length; i++) {
                                        lanes[order[i]] = byRegion[i];
                                    }
                                    return lanes;
                                })
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private static boolean goesOn(int position, BooleanSupplier stop) {
        return (position + 1) % FAULTS_BETWEEN_LOOKS != 0 || !stop.getAsBoolean();
    }

    private long detecting(Detector detector, int fault) {
        return singles[fault] >= 0 ? detector.detecting(singles[fault], -1L) : detector.detecting(faults.get(fault));
    }

    private static short[] places(Circuit circuit, Regions regions) {
        short[] places = new short[circuit.nodeCount()];
        for (int node = places.length - 1; node >= 0; node--) {
            if (circuit.visibleBit(node) >= 0) {
                places[node] = (short) ((long) circuit.visibleBit(node) * PLACES / circuit.outputCount());
            } else if (circuit.isObservable(node)) {
                places[node] = places[circuit.pinGate(regions.exitPin(node))];
            }
        }
        return places;
    }

    /** The positions of {@code chosen} by place. Faults near one output share their work, so one thread should get them. */
    private int[] byPlace(int[] chosen) {
        int[] start = new int[PLACES + 1];
        for (int fault : chosen) {
            start[place[fault] + 1]++;
        }
        for (int i = 1; i < PLACES; i++) {
            start[i] += start[i - 1];
        }
        int[] order = new int[chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            order[start[place[chosen[i]]]++] = i;
        }
        return order;
    }
}
