package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.structural.Gates;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Searches for the largest lower bound that independent faults prove.
 *
 * <p>Proving every pair would take too long. So the search looks for a clique among the pairs that no known vector
 * detects together, and proves only the pairs of that clique. Where a proof fails, the shared test rules out more pairs,
 * and the search goes on.
 */
public final class BoundSearch implements BoundProver {
    private static final int FRUITLESS_ROUNDS = 40;
    private static final int PATIENCE = 100;

    private final Gates gates;
    private final FaultSimulation simulation;
    private final SplittableRandom random;
    private final PairProver prover;
    private final Candidates candidates;

    private int[] best = new int[0];

    /** For sets that detect each fault once. */
    public BoundSearch(Gates gates, List<Fault> faults, long seed) {
        this.gates = gates;

        simulation = new FaultSimulation(gates.circuit(), faults, 1);

        random = new SplittableRandom(seed);
        prover = new PairProver(gates);
        candidates = new Candidates(simulation, prover);
    }

    @Override
    public LowerBound bound() {
        return new LowerBound(
                best.length,
                Arrays.stream(best).mapToObj(candidates::fault).sorted().toList());
    }

    @Override
    public LowerBound improve(List<Cube> testSet, Budget budget) {
        List<Cube> vectors = testSet.stream().distinct().toList();
        if (best.length >= vectors.size() || budget.isExhausted()) {
            return bound();
        }
        Rarity rarity = new Rarity(simulation, gates, vectors, budget);
        candidates.admit(rarity.rarest(), Candidates.MOST, budget);
        candidates.simulate(vectors, budget);
        do {
            search(vectors.size(), budget);
        } while (best.length < vectors.size()
                && !budget.isExhausted()
                && candidates.admit(rarity.ranked(), Math.min(Candidates.MOST, 2 * candidates.size()), budget));
        return bound();
    }

    private void search(int enough, Budget budget) {
        if (candidates.size() == 0) {
            return;
        }
        keepIfBetter(cliqueFrom(best, false, enough, budget));
        int[] start = best;
        for (int fruitless = 0; fruitless < FRUITLESS_ROUNDS && best.length < enough && !budget.isExhausted(); ) {
            budget.report("Proving a lower bound", (double) best.length / enough);
            int[] hope = cliqueFrom(start, true, enough, budget);
            if (hope.length > best.length) {
                start = new CliqueProof(candidates, prover, random, budget).provenPart(hope);
                fruitless = keepIfBetter(start) ? 0 : fruitless;
            } else {
                start = ++fruitless % 2 == 0 ? shaken(best) : new int[] {random.nextInt(candidates.size())};
            }
        }
    }

    /** The clique and then one more fault, which pushes some members out. */
    private int[] shaken(int[] clique) {
        int fault = random.nextInt(candidates.size());
        return IntStream.concat(Arrays.stream(clique).filter(member -> member != fault), IntStream.of(fault))
                .toArray();
    }

    private int[] cliqueFrom(int[] start, boolean hopeful, int enough, Budget budget) {
        return new CliqueSearch(candidates.graph(), hopeful, random)
                .startFrom(start)
                .run(PATIENCE + 2 * best.length, enough, budget);
    }

    private boolean keepIfBetter(int[] clique) {
        boolean better = clique.length > best.length;
        best = better ? clique : best;
        return better;
    }
}
