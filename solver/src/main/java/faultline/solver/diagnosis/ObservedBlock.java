package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Up to 64 observations, one a lane, as their differences from the good circuit. Spare lanes repeat them, so that one
 * pass of {@link PathTracer} follows several paths of each. Immutable.
 */
final class ObservedBlock {
    private final Block vectors;
    private final long[] compared;
    private final long[] wrong;
    private final int[] wrongBits;
    private final long failingSomewhere;
    private final long failing;
    private final long originals;

    /** Leaves the block loaded in the simulator. */
    ObservedBlock(List<Observation> distinct, Simulator simulator) {
        List<Observation> observations = IntStream.range(0, Block.LANES)
                .mapToObj(lane -> distinct.get(lane % distinct.size()))
                .toList();
        originals = Block.firstLanes(distinct.size());
        Circuit circuit = simulator.circuit();
        vectors = Block.of(observations.stream().map(Observation::vector).toList());
        simulator.load(vectors);
        Block asZeros =
                Block.of(observations.stream().map(Observation::response).toList());
        Block asOnes = Block.of(
                observations.stream().map(each -> each.response().filled(true)).toList());
        compared = new long[circuit.outputCount()];
        wrong = new long[circuit.outputCount()];
        long located = 0;
        for (int bit = 0; bit < wrong.length; bit++) {
            compared[bit] = circuit.isMasked(bit) ? 0 : ~(asZeros.word(bit) ^ asOnes.word(bit));
            wrong[bit] = (asZeros.word(bit) ^ simulator.value(circuit.outputNode(bit))) & compared[bit];
            located |= wrong[bit];
        }
        wrongBits =
                IntStream.range(0, wrong.length).filter(bit -> wrong[bit] != 0).toArray();
        long failed = 0;
        for (int lane = 0; lane < observations.size(); lane++) {
            failed |= observations.get(lane).failed() ? 1L << lane : 0;
        }
        failingSomewhere = failed & ~located;
        failing = failed | located;
    }

    Block vectors() {
        return vectors;
    }

    /** The lanes that repeat no earlier one. */
    long originals() {
        return originals;
    }

    /** The lanes in which a bit of the response is known. */
    long compared(int bit) {
        return compared[bit];
    }

    /** The lanes in which it is known, and differs from the good one. */
    long wrong(int bit) {
        return wrong[bit];
    }

    /** The bits that are wrong in some lane. */
    int[] wrongBits() {
        return wrongBits;
    }

    /** The lanes that failed at an unknown bit. */
    long failingSomewhere() {
        return failingSomewhere;
    }

    long failing() {
        return failing;
    }

    /** The lanes in which a part with the fault would not have answered so. The simulator holds this block. */
    long refuting(Simulator simulator, Fault fault) {
        return refuting(tally -> simulator.failures(fault, tally));
    }

    /** The same for whatever reports the bits that it flips. */
    long refuting(Consumer<Simulator.Flips> part) {
        Tally tally = new Tally();
        part.accept(tally);
        long refuting = tally.mispredicted | (failingSomewhere & ~tally.flipped);
        for (int i = 0; i < wrongBits.length; i++) {
            refuting |= wrong[wrongBits[i]] & ~tally.atWrongBits[i];
        }
        return refuting;
    }

    private final class Tally implements Simulator.Flips {
        final long[] atWrongBits = new long[wrongBits.length];
        long flipped;
        long mispredicted;

        @Override
        public void accept(int bit, long lanes) {
            flipped |= lanes;
            mispredicted |= lanes & compared[bit] & ~wrong[bit];
            if (wrong[bit] != 0) {
                atWrongBits[Arrays.binarySearch(wrongBits, bit)] = lanes;
            }
        }
    }
}
