package faultline.solver.diagnosis;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.simulation.Simulator;
import java.util.Arrays;

/** Where a simulated part's answers to a block differ from the observed ones. It hands them out for tracing. */
final class WrongOutputs {
    private final Circuit circuit;
    private final ObservedBlock block;

    /** Shallow outputs first, whose conflicts are small. */
    private final int[] nodes;

    private final long[] wrong;
    private final long[] untraced;

    /** The lanes that should fail at some unknown bit, and fail at none. */
    private final long silent;

    private final long lanes;
    private int choices;

    /** {@code flips} has the lanes in which the part's faults flip each node, and {@code flipped} lists those nodes. */
    WrongOutputs(Circuit circuit, ObservedBlock block, long[] flips, IntStack flipped) {
        this.circuit = circuit;
        this.block = block;
        IntStack bits = new IntStack();
        Arrays.stream(block.wrongBits()).forEach(bits::add);
        long failing = 0;
        for (int i = 0; i < flipped.size(); i++) {
            int bit = circuit.visibleBit(flipped.get(i));
            failing |= bit >= 0 ? flips[flipped.get(i)] : 0;
            if (bit >= 0 && block.wrong(bit) == 0) {
                bits.add(bit);
            }
        }
        nodes = Arrays.stream(bits.toArray())
                .map(circuit::outputNode)
                .mapToLong(node -> (long) circuit.pinSource(circuit.pinStart(node)) << 32 | node)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        wrong = new long[nodes.length];
        long located = 0;
        for (int i = 0; i < nodes.length; i++) {
            int bit = circuit.visibleBit(nodes[i]);
            wrong[i] = (flips[nodes[i]] ^ block.wrong(bit)) & block.compared(bit);
            located |= wrong[i];
        }
        untraced = wrong.clone();
        silent = block.failingSomewhere() & ~failing;
        lanes = located | silent;
    }

    /** The lanes whose observations the part does not give. */
    long lanes() {
        return lanes;
    }

    /** Marks, for each of those lanes, output nodes of which one must change. It prefers ones that it has not yet marked. */
    void choose(boolean deepestFirst, Simulator.Flips marks) {
        long open = choose(untraced, lanes, block.originals(), deepestFirst, marks);
        open = choose(wrong, open, -1L, deepestFirst, marks);
        for (int bit = 0; open != 0 && bit < circuit.outputCount(); bit++) {
            if (!circuit.isMasked(bit) && (open & ~block.compared(bit)) != 0) {
                marks.accept(circuit.outputNode(bit), open & ~block.compared(bit));
            }
        }
    }

    /** Lanes that are not eager pass over every other output, so that repeats of an observation choose differently. */
    private long choose(long[] offered, long wanted, long eager, boolean deepestFirst, Simulator.Flips marks) {
        long open = wanted;
        for (int step = 0; step < nodes.length && open != 0; step++) {
            int i = deepestFirst ? nodes.length - 1 - step : step;
            long taken = offered[i] & open & (eager | Failures.mix(++choices));
            if (taken != 0) {
                marks.accept(nodes[i], taken);
                untraced[i] &= ~taken;
                open &= ~taken;
            }
        }
        return open;
    }
}
