package faultline.solver.compaction.bounds;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Puts a hoped-for clique to the proof. Each test that refutes a pair is grown and simulated, to rule out many more. */
final class CliqueProof {
    private static final int CONFLICTS_PER_PAIR = 3000;
    private static final int PARTNERS_PACKED = 48;

    private final Candidates candidates;
    private final PairGraph graph;
    private final PairProver prover;
    private final SplittableRandom random;
    private final Budget budget;
    private final List<Cube> refutations = new ArrayList<>();

    CliqueProof(Candidates candidates, PairProver prover, SplittableRandom random, Budget budget) {
        this.candidates = candidates;
        this.graph = candidates.graph();
        this.prover = prover;
        this.random = random;
        this.budget = budget;
    }

    /** A part of the clique in which every pair is proven independent. */
    int[] provenPart(int[] clique) {
        IntStack accepted = new IntStack();
        for (int candidate : bestFoundedFirst(clique)) {
            if (joins(candidate, accepted.toArray())) {
                accepted.add(candidate);
            }
        }
        if (!refutations.isEmpty()) {
            int count = Math.max(Block.LANES, refutations.size());
            candidates.simulate(
                    IntStream.range(0, count)
                            .mapToObj(
                                    i -> refutations.get(i % refutations.size()).filled(random))
                            .toList(),
                    budget);
        }
        return accepted.toArray();
    }

    private int[] bestFoundedFirst(int[] clique) {
        long[] keys = new long[clique.length];
        for (int i = 0; i < keys.length; i++) {
            long open = 0;
            for (int other : clique) {
                open += graph.isProven(clique[i], other) ? 0 : 1;
            }
            keys[i] = open << 32 | clique[i];
        }
        return Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
    }

    /** Tries the cheap method on every pair before the dear one on any, since one shared test ends the matter. */
    private boolean joins(int candidate, int[] accepted) {
        Fault fault = candidates.fault(candidate);
        Seeds.shuffle(accepted, random);
        for (boolean exactly : new boolean[] {false, true}) {
            for (int other : accepted) {
                if (graph.isProven(candidate, other)) {
                    continue;
                }
                if (budget.isExhausted()) {
                    return false;
                }
                Witness shared = exactly
                        ? prover.exactly(fault, candidates.fault(other), CONFLICTS_PER_PAIR, budget)
                        : prover.quickly(fault, candidates.fault(other), random.nextLong());
                prover.charge(budget);
                if (shared instanceof Witness.Impossible) {
                    graph.prove(candidate, other);
                } else if (exactly || shared instanceof Witness.Found) {
                    // A pair that is too hard to decide is given up as well: that can only weaken the bound.
                    graph.ruleOut(candidate, other);
                    if (shared instanceof Witness.Found test) {
                        refutations.add(prover.packed(test.cube(), partners(candidate, accepted), random.nextLong()));
                    }
                    return false;
                }
            }
        }
        return true;
    }

    /** Faults whose pair with the candidate is open, those of the clique first. */
    private List<Fault> partners(int candidate, int[] accepted) {
        int[] open = graph.openPartners(candidate);
        Seeds.shuffle(open, random);
        return IntStream.concat(
                        Arrays.stream(accepted)
                                .filter(other -> !graph.isProven(candidate, other))
                                .limit(PARTNERS_PACKED),
                        Arrays.stream(open).limit(PARTNERS_PACKED))
                .mapToObj(candidates::fault)
                .toList();
    }
}
