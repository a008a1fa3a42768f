package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Finds many faults of which no vector of a growing pool detects two. That bounds only subsets of the pool. */
public final class ConditionalIndependence {
    private static final int PATIENCE = 2000;

    private final Candidates candidates;
    private final SplittableRandom random;
    private final Budget budget;
    private int[] clique = new int[0];

    /** The pool starts with these full vectors. */
    public ConditionalIndependence(Gates gates, List<Fault> faults, List<Cube> vectors, long seed, Budget budget) {
        this.budget = budget;
        random = new SplittableRandom(seed);
        FaultSimulation simulation = new FaultSimulation(gates.circuit(), faults, budget.threads());
        candidates = new Candidates(simulation, new PairProver(gates));
        candidates.admit(new Rarity(simulation, gates, vectors, budget).rarest(), Candidates.MOST, budget);
        add(vectors);
    }

    public void add(List<Cube> vectors) {
        candidates.simulate(vectors, budget);
    }

    /** The largest set that a local search finds. */
    public List<Fault> largestSet() {

        clique = new CliqueSearch(candidates.graph(), true, random)
                .startFrom(clique)
                .run(PATIENCE, candidates.size(), budget);
        return Arrays.stream(clique).mapToObj(candidates::fault).toList();
    }
}
