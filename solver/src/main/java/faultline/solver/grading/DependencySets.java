package faultline.solver.grading;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cones;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.fault.StuckAt;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.Ternary;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** What a node's value depends on: by structure, and under one vector. */
public final class DependencySets {
    private DependencySets() {}

    /**
     * Inputs whose values give a node its value, whatever the others are.
     *
     * @param irreducible whether it is proven that none of them can be left out
     */
    public record FixingInputs(boolean value, List<Integer> inputs, boolean irreducible) {}

    /** The bits of the vector from which a path leads to the node. */
    public static int[] dependsOn(Circuit circuit, int node) {
        return Cones.fanin(circuit, node).get(0, circuit.inputCount()).stream().toArray();
    }

    /** The bits of the response to which a path leads from the node. */
    public static int[] reaches(Circuit circuit, int node) {
        BitSet cone = Cones.fanout(circuit, node);
        return IntStream.range(0, circuit.outputCount())
                .filter(bit -> cone.get(circuit.outputNode(bit)))
                .toArray();
    }

    /** Every single fault, uncollapsed, that flips the node under a full vector (Azevedo's thesis, section 5.3). */
    public static List<Fault> flippedBy(Circuit circuit, int node, Cube vector) {
        Detector detector = new Detector(circuit.observing(node));
        detector.load(Block.of(List.of(vector)));
        List<Fault> flipping = new ArrayList<>();
        for (int source : Cones.fanin(circuit, node).stream().toArray()) {
            boolean stuck = (detector.simulator().value(source) & 1) == 0;
            FaultList.forEachLine(circuit, source, line -> {
                if (detector.detecting(StuckAt.of(line, stuck), 1) != 0) {
                    flipping.add(Fault.stuck(line, stuck));
                }
            });
        }
        return flipping;
    }

    /** Under a full vector. If the budget ends, the inputs still fix the value, but may be more than needed. */
    public static FixingInputs fixedBy(Circuit circuit, int node, Cube vector, Budget budget) {
        byte[] values = Ternary.values(circuit, vector, Fault.NONE);
        int[] sufficient = tracedBack(circuit, node, values);
        Detector detector = new Detector(circuit.observing(node));
        detector.load(Block.of(List.of(vector)));
        Cube.Builder builder = new Cube.Builder(circuit.inputCount());
        Arrays.stream(sufficient).forEach(input -> builder.set(input, values[input]));
        Cube fixing = builder.build();
        boolean faultsActAsFlips = Cones.fanin(circuit, node).stream().noneMatch(circuit::isTap);
        Miter miter = null;
        boolean irreducible = true;
        for (int input : sufficient) {
            if (faultsActAsFlips && detector.detecting(StuckAt.of(input, values[input] == 0), 1) != 0) {
                continue;
            }
            if (budget.isExhausted()) {
                irreducible = false;
                break;
            }
            if (miter == null) {
                miter = Miter.overAllVectors(circuit);
                miter.formula().addClause(miter.holds(new Constraint(node, values[node] == 0)));
                miter.prefer(other -> values[other] == 1);
            }
            // The input's own value is known to keep the node's, so only the other one needs trying.
            int[] flipped = miter.assuming(fixing.with(input, 1 - values[input]));
            Witness other = miter.searchAndPay(flipped, budget);
            fixing = other instanceof Witness.Impossible ? fixing.with(input, Cube.X) : fixing;
            irreducible &= !(other instanceof Witness.Undecided);
        }
        return new FixingInputs(
                values[node] == 1, Arrays.stream(fixing.specified()).boxed().toList(), irreducible);
    }

    /** The inputs reached by following one controlling pin of each gate that has one, and every pin of the others. */
    private static int[] tracedBack(Circuit circuit, int node, byte[] values) {
        BitSet needed = new BitSet();
        needed.set(node);
        for (int gate = node; gate >= circuit.inputCount(); gate = needed.previousSetBit(gate - 1)) {
            Logic logic = circuit.logic(gate);
            int chosen = -1;
            for (int pin = circuit.pinStart(gate); pin < circuit.pinEnd(gate) && !logic.isParity(); pin++) {
                int source = circuit.pinSource(pin);
                if (values[source] == logic.controllingValue() && (chosen < 0 || needed.get(source))) {
                    chosen = source;
                }
            }
            for (int pin = circuit.pinStart(gate); pin < circuit.pinEnd(gate); pin++) {
                needed.set(chosen >= 0 ? chosen : circuit.pinSource(pin));
            }
        }
        return needed.get(0, circuit.inputCount()).stream().toArray();
    }
}
