package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.SideBySide;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Decides whether a given number of vectors can detect all of some faults. Three faults can lack a common test although
 * every two have one, so this proves bounds that no clique does.
 *
 * <p>It is one SAT problem on a copy of the circuit for each vector. Independent faults each get a copy of their own, which
 * breaks the symmetry. Another fault joins the problem only when a solution misses it, so a proof names few.
 */
public final class ExactSet {
    private static final int FAULTS_PER_ROUND = 4;

    /** Past this many nodes in all copies, the search would get nowhere. */
    private static final int MOST_NODES = 8_000;

    private final List<Fault> faults;
    private final int size;
    private final SideBySide copies;
    private final Miter miter;
    private final Detector detector;
    private final List<Fault> posed;

    public sealed interface Answer {}

    public record Found(List<Cube> vectors) implements Answer {}

    /** The certificate starts with the independent faults. */
    public record TooFew(LowerBound bound) implements Answer {}

    public record Undecided() implements Answer {}

    /** No two of the independent faults share a test, and they are at most {@code size}. Hard faults should come first. */
    public ExactSet(Circuit circuit, List<Fault> independent, List<Fault> faults, int size) {
        this.faults = faults;
        this.size = size;
        copies = new SideBySide(circuit, size);
        miter = new Miter(copies.circuit());
        detector = new Detector(circuit);
        posed = new ArrayList<>(independent);
        for (int copy = 0; copy < independent.size(); copy++) {
            miter.formula().addClause(detecting(copy, independent.get(copy)));
        }
    }

    /** The most vectors that are worth asking about. */
    public static int reach(Circuit circuit) {
        return MOST_NODES / Math.max(1, circuit.nodeCount());
    }

    /** If the budget ends first, another call goes on from there. */
    public Answer solve(Budget budget) {
        while (!budget.isExhausted()) {
            Witness witness = miter.searchAndPay(new int[0], budget);
            if (witness instanceof Witness.Impossible) {
                return new TooFew(new LowerBound(size + 1, List.copyOf(posed), false));
            } else if (witness instanceof Witness.Found found) {
                List<Cube> vectors = copies.split(found.cube().filled(new SplittableRandom(posed.size())));
                List<Fault> missed = new ArrayList<>(faults);
                for (Block block : Block.split(vectors)) {
                    detector.load(block);
                    missed.removeIf(fault -> detector.detecting(fault) != 0);
                }
                if (missed.isEmpty()) {
                    return new Found(vectors);
                }
                missed.stream().limit(FAULTS_PER_ROUND).forEach(this::pose);
            }
        }
        return new Undecided();
    }

    private void pose(Fault fault) {
        posed.add(fault);
        miter.formula()
                .addClause(IntStream.range(0, size)
                        .map(copy -> detecting(copy, fault))
                        .toArray());
    }

    private int detecting(int copy, Fault fault) {
        return miter.separating(copies.in(copy, fault), Fault.NONE);
    }
}
