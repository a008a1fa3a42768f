package faultline.solver.cp;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;
import faultline.solver.diagnosis.Observation;
import faultline.solver.fault.StuckAt;
import faultline.solver.simulation.Block;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Works out which further faults a part must have, given some that it is assumed to have. A fault is its stuck-at number. */
final class Dependencies {
    /** Each need costs a sweep of the circuit, and later ones seldom add anything. */
    private static final int MOST_NEEDS = 24;

    private final Circuit circuit;
    private final SetCircuit sets;
    private final List<ObservedSets> blocks = new ArrayList<>();
    private final int observationCount;
    private final Budget budget;

    Dependencies(Circuit circuit, List<Observation> observations, Budget budget) {
        this.circuit = circuit;
        this.budget = budget;
        observationCount = observations.size();
        sets = new SetCircuit(circuit);
        for (int first = 0; first < observationCount; first += Block.LANES) {
            blocks.add(new ObservedSets(
                    circuit, sets, observations.subList(first, Math.min(observationCount, first + Block.LANES))));
        }
    }

    boolean explains(BitSet faults) {
        boolean possible = faults.stream().noneMatch(fault -> faults.get(fault ^ 1));
        return possible && assuming(faults, () -> blocks.stream().allMatch(block -> block.refuted(sets) == 0));
    }

    /** Sets from each of which an explanation takes at least one fault besides the assumed ones. */
    List<BitSet> needs(BitSet assumed) {
        return assuming(assumed, () -> {
            List<BitSet> needs = new ArrayList<>();
            for (int i = 0; i < blocks.size() && needs.size() < MOST_NEEDS; i++) {
                addNeeds(blocks.get(i), needs);
            }
            return needs;
        });
    }

    /**
     * Narrows the candidates for the one fault that completes an explanation: it must be in the dependency set of every
     * wrong output, and of no right one (the thesis, section 5.4.1). The last few are quicker to try than to narrow.
     */
    BitSet completions(BitSet assumed, BitSet candidates) {
        return assuming(assumed, () -> {
            BitSet left = (BitSet) candidates.clone();
            long[] refuted =
                    blocks.stream().mapToLong(block -> block.refuted(sets)).toArray();
            int[] wrongFirst = IntStream.concat(
                            IntStream.range(0, observationCount).filter(i -> (refuted[i / Block.LANES] >>> i & 1) == 1),
                            IntStream.range(0, observationCount).filter(i -> (refuted[i / Block.LANES] >>> i & 1) == 0))
                    .toArray();
            int idle = 0;
            for (int i = 0;
                    i < wrongFirst.length && idle < left.cardinality() * blocks.size() && !budget.isInterrupted();
                    i++) {
                int before = left.cardinality();
                narrow(left, blocks.get(wrongFirst[i] / Block.LANES).only(wrongFirst[i] % Block.LANES));
                idle = left.cardinality() == before ? idle + 1 : 0;
            }
            return left;
        });
    }

    private <T> T assuming(BitSet faults, Supplier<T> work) {
        faults.stream().forEach(fault -> sets.place(fault, -1L));
        T result = work.get();
        faults.stream().forEach(fault -> sets.place(fault, 0));
        budget.spend(Work.ofSteps(sets.takeSteps()));
        return result;
    }

    private void narrow(BitSet candidates, ObservedSets observation) {
        int[] all = candidates.stream().toArray();
        for (int first = 0; first < all.length && !budget.isInterrupted(); first += Block.LANES) {
            int count = Math.min(Block.LANES, all.length - first);
            for (int i = 0; i < count; i++) {
                sets.place(all[first + i], 1L << i);
            }
            long refuted = observation.refuted(sets);
            for (int i = 0; i < count; i++) {
                sets.place(all[first + i], 0);
                candidates.set(all[first + i], (refuted >>> i & 1) == 0);
            }
        }
    }

    /** Goes round the outputs, since different outputs are the likeliest to need different faults. */
    private void addNeeds(ObservedSets block, List<BitSet> needs) {
        long unlocated = block.refuted(sets);
        long[] wrong = IntStream.range(0, circuit.outputCount())
                .mapToLong(bit -> block.wrongAt(bit, sets))
                .toArray();
        for (long cases : wrong) {
            unlocated &= ~cases;
        }
        for (int before = -1; before < needs.size(); ) {
            before = needs.size();
            for (int bit = 0; bit < wrong.length && needs.size() < MOST_NEEDS; bit++) {
                if (wrong[bit] != 0) {
                    needs.add(flipping(IntStream.of(bit), Long.numberOfTrailingZeros(wrong[bit])));
                    wrong[bit] &= wrong[bit] - 1;
                }
            }
        }
        for (; unlocated != 0 && needs.size() < MOST_NEEDS; unlocated &= unlocated - 1) {
            IntStream visible = IntStream.range(0, wrong.length).filter(bit -> !circuit.isMasked(bit));
            needs.add(flipping(visible, Long.numberOfTrailingZeros(unlocated)));
        }
    }

    /** Faults without one of which none of the outputs changes in a case. One controlling pin is enough to hold a gate. */
    private BitSet flipping(IntStream outputs, int chosen) {
        BitSet faults = new BitSet();
        BitSet holding = new BitSet();
        outputs.forEach(bit -> holding.set(circuit.outputNode(bit)));
        for (int node = holding.length() - 1; node >= 0; node = holding.previousSetBit(node - 1)) {
            if (sets.isStuck(node, chosen) || circuit.isTap(node)) {
                continue;
            }
            faults.set(StuckAt.of(node, (sets.atNode(node) >>> chosen & 1) == 0), !sets.hasFault(node));
            int controlling = controllingPin(node, chosen);
            for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node); pin++) {
                int branch = circuit.branch(pin);
                if ((controlling < 0 || pin == controlling) && !sets.isStuck(branch, chosen)) {
                    faults.set(StuckAt.of(branch, (sets.atPin(pin) >>> chosen & 1) == 0), !sets.hasFault(branch));
                    holding.set(circuit.pinSource(pin));
                }
            }
        }
        return faults;
    }

    private int controllingPin(int node, int chosen) {
        Logic logic = circuit.logic(node);
        for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node) && !logic.isParity(); pin++) {
            if ((sets.atPin(pin) >>> chosen & 1) == logic.controllingValue()) {
                return pin;
            }
        }
        return -1;
    }
}
