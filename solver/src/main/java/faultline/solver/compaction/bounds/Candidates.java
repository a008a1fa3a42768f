package faultline.solver.compaction.bounds;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The hard faults among which a clique is sought, and the evidence about their pairs. A candidate is its position here. */
final class Candidates {
    /** The pairs of this many take 38 MB. */
    static final int MOST = 12_288;

    private static final int BLOCKS_KEPT = 64;

    private final FaultSimulation simulation;
    private final PairProver prover;
    private final PairGraph graph = new PairGraph();
    private final BitSet taken = new BitSet();
    /** The latest vectors, to be simulated against candidates that join later. */
    private final Deque<Block> kept = new ArrayDeque<>();

    private int[] indices = new int[0];

    Candidates(FaultSimulation simulation, PairProver prover) {
        this.simulation = simulation;
        this.prover = prover;
    }

    PairGraph graph() {
        return graph;
    }

    int size() {
        return indices.length;
    }

    /** A candidate's index in the list of all faults. */
    int index(int candidate) {
        return indices[candidate];
    }

    Fault fault(int candidate) {
        return simulation.faults().get(indices[candidate]);
    }

    /** Adds those of the faults that are new, in order, until there are {@code most}. Returns whether any was added. */
    boolean admit(int[] faults, int most, Budget budget) {
        int[] fresh = Arrays.stream(faults)
                .filter(fault -> !taken.get(fault))
                .limit(Math.max(0, most - size()))
                .toArray();
        if (fresh.length == 0) {
            return false;
        }
        Arrays.stream(fresh).forEach(taken::set);
        indices = IntStream.concat(Arrays.stream(indices), Arrays.stream(fresh)).toArray();
        graph.growTo(size());
        proveClashes(budget);
        kept.forEach(block -> ruleOutBy(block, budget));
        return true;
    }

    /** Rules out every pair that one of the full vectors detects. */
    void simulate(List<Cube> vectors, Budget budget) {
        for (Block block : Block.split(vectors)) {
            ruleOutBy(block, budget);
            kept.addLast(block);
            if (kept.size() > BLOCKS_KEPT) {
                kept.removeFirst();
            }
        }
    }

    /** Faults that need opposite values on one node are independent. */
    private void proveClashes(Budget budget) {
        Map<Integer, IntStack> needing = new HashMap<>();
        for (int candidate = 0; candidate < size() && !budget.isInterrupted(); candidate++) {
            for (int value : prover.necessaryValues(fault(candidate))) {
                needing.computeIfAbsent(value, key -> new IntStack()).add(candidate);
            }
        }
        prover.charge(budget);
        needing.forEach((value, zeros) -> {
            IntStack ones = needing.get(value + 1);
            if (value % 2 == 0 && ones != null && !budget.isInterrupted()) {
                graph.proveBetween(zeros, ones);
                spendOnRows(zeros.size() + ones.size(), budget);
            }
        });
    }

    private void ruleOutBy(Block block, Budget budget) {
        if (budget.isInterrupted()) {
            return;
        }
        long[] lanes = simulation.detecting(block, indices);
        IntStack detected = new IntStack();
        long rows = 0;
        for (int lane = 0; lane < Block.LANES; lane++) {
            detected.clear();
            for (int candidate = 0; candidate < lanes.length; candidate++) {
                if ((lanes[candidate] >>> lane & 1) != 0) {
                    detected.add(candidate);
                }
            }
            graph.ruleOutAmong(detected);
            rows += detected.size();
        }
        spendOnRows(rows, budget);
        budget.spend(Work.ofSteps(10L * simulation.circuit().nodeCount() + 20L * size()));
    }

    private void spendOnRows(long rows, Budget budget) {
        budget.spend(Work.ofSteps(rows * graph.words() / 16));
    }
}
