package faultline.solver.compaction.bounds;

import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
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
    private final int[] required;
    /** For each fault, how many of the tests that it requires are known to exist. */
    private final int[] known;

    private final SplittableRandom random;
    private final PairProver prover;
    private final Candidates candidates;
    private int[] weights = new int[0];
    private int[] best = new int[0];

    /** For sets that detect each fault once. */
    public BoundSearch(Gates gates, List<Fault> faults, long seed) {
        this(gates, faults, faults.stream().mapToInt(fault -> 1).toArray(), seed);
    }

    /** For sets that detect each fault as often as required, or with all the tests that it has. */
    public BoundSearch(Gates gates, List<Fault> faults, int[] required, long seed) {
        this.gates = gates;
        this.required = required.clone();
        simulation = new FaultSimulation(gates.circuit(), faults, 1);
        known = new int[faults.size()];
        random = new SplittableRandom(seed);
        prover = new PairProver(gates);
        candidates = new Candidates(simulation, prover);
    }

    @Override
    public LowerBound bound() {
        return new LowerBound(
                weight(best),
                Arrays.stream(best).mapToObj(candidates::fault).sorted().toList());
    }

    @Override
    public LowerBound improve(List<Cube> testSet, Budget budget) {
        List<Cube> vectors = testSet.stream().distinct().toList();
        if (weight(best) >= vectors.size() || budget.isExhausted()) {
            return bound();
        }
        Rarity rarity = new Rarity(simulation, gates, vectors, fault -> required[fault], budget);
        Arrays.setAll(known, fault -> Math.max(known[fault], Math.min(required[fault], rarity.detections(fault))));
        admit(rarity.rarest(), Candidates.MOST, budget);
        candidates.simulate(vectors, budget);
        do {
            search(vectors.size(), budget);
        } while (weight(best) < vectors.size()
                && !budget.isExhausted()
                && admit(rarity.ranked(), Math.min(Candidates.MOST, 2 * candidates.size()), budget));
        return bound();
    }

    private boolean admit(int[] faults, int most, Budget budget) {
        boolean grown = candidates.admit(faults, most, budget);
        weights = IntStream.range(0, candidates.size())
                .map(candidate -> known[candidates.index(candidate)])
                .toArray();
        return grown;
    }

    private void search(int enough, Budget budget) {
        if (candidates.size() == 0) {
            return;
        }
        keepIfBetter(cliqueFrom(best, false, enough, budget));
        int[] start = best;
        for (int fruitless = 0; fruitless < FRUITLESS_ROUNDS && weight(best) < enough && !budget.isExhausted(); ) {
            budget.report("Proving a lower bound", (double) weight(best) / enough);
            int[] hope = cliqueFrom(start, true, enough, budget);
            if (weight(hope) > weight(best)) {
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
        return new CliqueSearch(candidates.graph(), weights, hopeful, random)
                .startFrom(start)
                .run(PATIENCE + 2 * best.length, enough, budget);
    }

    private boolean keepIfBetter(int[] clique) {
        boolean better = weight(clique) > weight(best);
        best = better ? clique : best;
        return better;
    }

    private int weight(int[] clique) {
        return Arrays.stream(clique).map(candidate -> weights[candidate]).sum();
    }
}
