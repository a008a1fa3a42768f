package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cones;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A part's observations, ready for simulation. Immutable. Those that refute most come first: the ones that fail at a new
 * bit, then the other failing ones.
 */
public final class Evidence {
    private final Circuit circuit;
    private final List<Observation> observations;
    private final int[] order;
    private final List<ObservedBlock> blocks = new ArrayList<>();
    private final int failingCount;

    public Evidence(Circuit circuit, List<Observation> observations) {
        this.circuit = circuit;
        this.observations = observations;
        Simulator simulator = new Simulator(circuit);
        BitSet novel = new BitSet();
        BitSet failing = new BitSet();
        BitSet wrongBits = new BitSet();
        for (int first = 0; first < observations.size(); first += Block.LANES) {
            int end = Math.min(observations.size(), first + Block.LANES);
            ObservedBlock block = new ObservedBlock(observations.subList(first, end), simulator);
            for (int bit : block.wrongBits()) {
                if (!wrongBits.get(bit)) {
                    wrongBits.set(bit);
                    novel.set(first + Long.numberOfTrailingZeros(block.wrong(bit)));
                }
            }
            for (int i = first; i < end; i++) {
                failing.set(i, (block.failing() >>> (i - first) & 1) != 0);
            }
        }
        failingCount = failing.cardinality();
        order = IntStream.range(0, observations.size())
                .boxed()
                .sorted(Comparator.comparingInt(i -> novel.get(i) ? 0 : failing.get(i) ? 1 : 2))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int first = 0; first < order.length; first += Block.LANES) {
            List<Observation> lanes = Arrays.stream(order, first, Math.min(order.length, first + Block.LANES))
                    .mapToObj(observations::get)
                    .toList();
            blocks.add(new ObservedBlock(lanes, simulator));
        }
    }

    public Circuit circuit() {
        return circuit;
    }

    public List<Observation> observations() {
        return observations;
    }

    /** How many observations differ from the good circuit's answer. */
    public int failingCount() {
        return failingCount;
    }

    /** The index of an observation that a part with the fault would not have given, if there is one. */
    public OptionalInt firstRefuting(Fault fault) {
        return new Replay(this).firstRefuting(fault);
    }

    /** Whether the part answered one vector in two ways, which no stuck-at fault does. */
    public boolean isContradictory() {
        Map<Cube, Cube> answers = new HashMap<>();
        boolean masks = !circuit.maskedBits().isEmpty();
        for (Observation observation : observations) {
            Cube all = observation.response();
            Cube seen = masks ? Cube.of(all.width(), bit -> circuit.isMasked(bit) ? Cube.X : all.get(bit)) : all;
            Cube earlier = answers.getOrDefault(observation.vector(), seen);
            if (earlier.conflictsWith(seen)) {
                return true;
            }
            answers.put(observation.vector(), earlier.mergedWith(seen));
        }
        return false;
    }

    /** The nodes from which a path leads to a bit that has failed, or may have. */
    BitSet upstreamOfFailures() {
        BitSet outputs = new BitSet();
        for (ObservedBlock block : blocks) {
            IntStream bits = block.failingSomewhere() == 0
                    ? Arrays.stream(block.wrongBits())
                    : IntStream.range(0, circuit.outputCount());
            bits.map(circuit::outputNode).forEach(outputs::set);
        }
        return Cones.fanin(circuit, outputs);
    }

    List<ObservedBlock> blocks() {
        return blocks;
    }

    /** The index of the observation in a lane of a block. */
    int index(int block, int lane) {
        return order[Block.LANES * block + lane];
    }
}
