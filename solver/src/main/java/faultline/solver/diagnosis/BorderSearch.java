package faultline.solver.diagnosis;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Miter;
import faultline.solver.sat.RisingEffort;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * The search of the {@link Differentiator}, on one circuit.
 *
 * <p>Equivalent faults mostly differ on a few nodes near them and agree from there on, which SAT is slow to see in two
 * whole copies of the logic behind. So simulation collects the nodes where the two are seen to differ, and SAT is asked
 * only whether a difference can cross the {@link Border} of that region. If none can, they are equivalent. A vector that does
 * cross it either reaches an output or widens the region. If that leads nowhere soon, the question is about whole copies.
 */
final class BorderSearch {
    private static final int BORDER_ROUNDS_ALONE = 2;
    private static final long LEAST_CONFLICTS = 300;
    private static final int LEAST_BORDER_ROUNDS = 8;

    private final Circuit circuit;
    private final Block randomVectors;
    private final Simulator onRandomVectors;
    private final Simulator onFillings;
    private final long[] difference;

    BorderSearch(Circuit circuit) {
        this.circuit = circuit;
        randomVectors = Block.fillings(Cube.unspecified(circuit.inputCount()), new SplittableRandom(1));
        onRandomVectors = new Simulator(circuit);
        onRandomVectors.load(randomVectors);
        onFillings = new Simulator(circuit);
        difference = new long[circuit.nodeCount()];
    }

    Witness attempt(Fault a, Fault b, RisingEffort effort, Budget budget) {
        BitSet region = new BitSet();
        long separating = widen(region, onRandomVectors, a, b);
        if (separating != 0) {
            return new Witness.Found(randomVectors.vector(Long.numberOfTrailingZeros(separating)));
        }
        Miter miter = new Miter(circuit, effort.equivalences(circuit));
        SplittableRandom random = new SplittableRandom(31L * a.hashCode() + b.hashCode());
        long conflicts = LEAST_CONFLICTS + effort.conflicts();
        long lastRound = LEAST_BORDER_ROUNDS * conflicts / LEAST_CONFLICTS;
        for (int round = 1; round <= lastRound && !budget.isExhausted(); round++) {
            Border border = new Border(circuit, region, a, b);
            if (border.diesOutNearby(budget)) {
                return Witness.IMPOSSIBLE;
            }
            Witness plain = round == 1 ? miter.separate(a, b, 0, budget) : Witness.UNDECIDED;
            if (!(plain instanceof Witness.Undecided)) {
                return confirmed(plain, a, b, random);
            }
            Witness crossing = miter.searchAndPay(new int[] {border.crossed(miter)}, conflicts, budget);
            if (crossing instanceof Witness.Impossible) {
                return crossing;
            }
            if (crossing instanceof Witness.Found found) {
                Block fillings = Block.fillings(found.cube(), random);
                onFillings.load(fillings);
                separating = widen(region, onFillings, a, b);
                if (separating != 0) {
                    return new Witness.Found(fillings.vector(Long.numberOfTrailingZeros(separating)));
                }
            }
            boolean stuck = crossing instanceof Witness.Undecided;
            if (round == BORDER_ROUNDS_ALONE || (stuck && round < BORDER_ROUNDS_ALONE)) {
                Witness whole = miter.separate(a, b, conflicts, budget);
                if (!(whole instanceof Witness.Undecided)) {
                    return confirmed(whole, a, b, random);
                }
            }
            if (stuck) {
                break;
            }
        }
        return Witness.UNDECIDED;
    }

    /** Adds the nodes at which the loaded, allowed vectors show a difference. Returns the lanes where an output does. */
    private long widen(BitSet region, Simulator simulator, Fault a, Fault b) {
        IntStack flipped = new IntStack();
        Simulator.Flips note = (node, lanes) -> {
            difference[node] ^= lanes & simulator.allowedLanes();
            flipped.add(node);
        };
        simulator.flippedNodes(a, note);
        simulator.flippedNodes(b, note);
        long separating = 0;
        while (!flipped.isEmpty()) {
            int node = flipped.pop();
            if (difference[node] != 0) {
                region.set(node);
                separating |= circuit.visibleBit(node) >= 0 ? difference[node] : 0;
                difference[node] = 0;
            }
        }
        return separating;
    }

    private Witness confirmed(Witness witness, Fault a, Fault b, SplittableRandom random) {
        if (witness instanceof Witness.Found found) {
            onFillings.load(Block.fillings(found.cube(), random));
            if (onFillings.distinguishing(a, b) != -1L) {
                throw new IllegalStateException("simulation refutes the vector found for " + a + " and " + b);
            }
        }
        return witness;
    }
}
