package faultline.solver.diagnosis;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.Regions;
import faultline.solver.simulation.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the bits of the response that faults flip in a block. For one thread.
 *
 * <p>A single fault shows only by flipping the root of its fanout-free region, so one simulation of that root serves
 * all the region's faults when they are asked about in a row: see {@link #byRegion}.
 */
public final class Failures {
    private final Circuit circuit;
    private final Detector detector;
    private final IntStack rootBits = new IntStack();
    private final long[] rootLanes;
    private int root = -1;
    private @Nullable Block block;
    private long sum;

    public Failures(Circuit circuit) {
        this.circuit = circuit;
        detector = new Detector(circuit);
        rootLanes = new long[circuit.outputCount()];
    }

    /** The indices of the faults, in the order in which they are quickest to ask about. */
    public static int[] byRegion(Circuit circuit, List<Fault> faults) {
        return byRegion(circuit, faults, fault -> true);
    }

    /** The same for only some of them. */
    static int[] byRegion(Circuit circuit, List<Fault> faults, Predicate<Fault> wanted) {
        Regions regions = new Regions(circuit);
        long[] keys = new long[faults.size()];
        int count = 0;
        for (int i = 0; i < keys.length; i++) {
            Fault fault = faults.get(i);
            if (wanted.test(fault)) {
                long root = fault.isSingle() ? regions.root(circuit.firstAffected(fault.line())) : 0;
                keys[count++] = root << 32 | i;
            }
        }
        Arrays.sort(keys, 0, count);
        return Arrays.stream(keys, 0, count).mapToInt(key -> (int) key).toArray();
    }

    /** Costs nothing if the block is loaded already. */
    @SuppressWarnings("ReferenceEquality")
    public void load(Block wanted) {
        if (block != wanted) {
            block = wanted;
            root = -1;
            detector.load(wanted);
        }
    }

    /** Holds the same block. Load blocks through this class only. */
    public Detector detector() {
        return detector;
    }

    public long allowedLanes() {
        return detector.simulator().allowedLanes();
    }

    /** Reports each unmasked bit that the fault flips in some of the lanes, whether or not their vectors are allowed. */
    public void of(Fault fault, long lanes, Simulator.Flips failingBits) {
        if (!fault.isSingle()) {
            detector.simulator().failures(fault, (bit, flipped) -> report(bit, flipped & lanes, failingBits));
            return;
        }
        long reaching = detector.flippingRoot(fault.member(0), lanes);
        if (reaching != 0) {
            flip(detector.regions().root(circuit.firstAffected(fault.line())));
            for (int i = 0; i < rootBits.size(); i++) {
                report(rootBits.get(i), rootLanes[i] & reaching, failingBits);
            }
        }
    }

    /** A hash of the fault's failures in the allowed lanes, 0 for none. Different hashes prove different responses. */
    public long signature(Fault fault) {
        sum = 0;
        of(fault, allowedLanes(), (bit, lanes) -> sum += mix(mix(lanes) + bit));
        return sum;
    }

    /** The same for the bits in which the response differs from that of a part with the other fault. */
    long signatureBeside(Fault fault, Fault other) {
        sum = 0;
        detector.simulator().differences(fault, other, (bit, lanes) -> sum += mix(mix(lanes) + bit));
        return sum;
    }

    /** A {@link #signature} for each lane by itself. */
    public long[] laneSignatures(Fault fault) {
        long[] signatures = new long[Block.LANES];
        of(fault, allowedLanes(), (bit, lanes) -> {
            long key = mix(bit + 1L);
            for (long rest = lanes; rest != 0; rest &= rest - 1) {
                signatures[Long.numberOfTrailingZeros(rest)] += key;
            }
        });
        return signatures;
    }

    /** The finalizer of SplitMix64: one to one, and each bit of the result depends on every bit of the value. */
    static long mix(long value) {
        long mixed = (value ^ value >>> 30) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
        return mixed ^ mixed >>> 31;
    }

    private void flip(int node) {
        if (root != node) {
            root = node;
            rootBits.clear();
            detector.simulator().failuresOfFlip(node, -1L, (bit, lanes) -> {
                rootLanes[rootBits.size()] = lanes;
                rootBits.add(bit);
            });
        }
    }

    private static void report(int bit, long lanes, Simulator.Flips failingBits) {
        if (lanes != 0) {
            failingBits.accept(bit, lanes);
        }
    }
}
