package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.diagnosis.Differentiator.Attempt;
import faultline.solver.primitives.IntList;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * The search of the {@link Differentiator}, on one circuit.
 *
 * <p>Equivalent faults mostly differ on a few nodes near them and agree from there on, which SAT is slow to see in two
 * whole copies of the logic behind. So simulation collects the nodes where the two are seen to differ, and SAT is asked
 * only whether a difference can cross the {@link Border} of that region. If none can, they are equivalent. A vector that does
 * cross it either reaches an output or widens the region. The question about whole copies takes turns with that one.
 */
final class BorderSearch {
    private static final int BORDER_ROUNDS_ALONE = 2;
    private static final long FIRST_CONFLICT_LIMIT = 300;
    private static final long LAST_CONFLICT_LIMIT = 1L << 40;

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

    Attempt attempt(Fault a, Fault b, Budget budget) {
        BitSet region = new BitSet();
        long separating = widen(region, onRandomVectors, a, b);
        if (separating != 0) {
            return new Attempt(new Witness.Found(randomVectors.vector(Long.numberOfTrailingZeros(separating))), 0);
        }
        Miter miter = new Miter(circuit);
        Witness witness = search(miter, region, a, b, budget);
        return new Attempt(witness, work(miter));
    }

    private static long work(Miter miter) {
        return Work.ofConflicts(miter.formula().conflicts())
                + Work.ofSteps(100L * miter.formula().variableCount());
    }

    private Witness search(Miter miter, BitSet region, Fault a, Fault b, Budget budget) {
        SplittableRandom random = new SplittableRandom(31L * a.hashCode() + b.hashCode());
        long conflicts = FIRST_CONFLICT_LIMIT;
        int reachesOutput = 0;
        for (int round = 1; !budget.isInterrupted() && budget.allows(work(miter)); round++) {
            Border border = new Border(circuit, region, a, b);
            Witness crossing = border.holdsLocally(budget)
                    ? Witness.IMPOSSIBLE
                    : miter.search(new int[] {border.crossed(miter)}, conflicts, budget);
            if (crossing instanceof Witness.Impossible) {
                return crossing;
            }
            if (crossing instanceof Witness.Found found) {
                Block fillings = Block.fillings(found.cube(), random);
                onFillings.load(fillings);
                long separating = widen(region, onFillings, a, b);
                if (separating != 0) {
                    return new Witness.Found(fillings.vector(Long.numberOfTrailingZeros(separating)));
                }
            }
            if (round >= BORDER_ROUNDS_ALONE) {
                reachesOutput = reachesOutput == 0 ? miter.separating(a, b) : reachesOutput;
                Witness whole = miter.search(new int[] {reachesOutput}, conflicts, budget);
                if (!(whole instanceof Witness.Undecided)) {
                    return confirmed(whole, a, b, random);
                }
                conflicts = Math.min(LAST_CONFLICT_LIMIT, conflicts + conflicts / 2);
            }
        }
        return Witness.UNDECIDED;
    }

    /** Adds the nodes at which the loaded, allowed vectors show a difference. Returns the lanes where an output does. */
    private long widen(BitSet region, Simulator simulator, Fault a, Fault b) {
        IntList flipped = new IntList();
        Simulator.Flips note = (node, lanes) -> {
            difference[node] ^= lanes & simulator.allowedLanes();
            flipped.add(node);
        };
        simulator.flippedNodes(a, note);
        simulator.flippedNodes(b, note);
        long separating = 0;
        while (!flipped.isEmpty()) {
            int node = flipped.removeLast();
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
