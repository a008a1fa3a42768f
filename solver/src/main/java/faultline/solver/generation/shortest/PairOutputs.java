package faultline.solver.generation.shortest;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** For each pair of faults, picks the first vector that tells them apart, and an output at which it does. */
final class PairOutputs {
    /** A node whose value in a part with the fault must stay what it is. */
    record Kept(Fault part, int node) {}

    private PairOutputs() {}

    /** What each vector must keep. Empty if the budget was interrupted. */
    static Optional<List<Set<Kept>>> of(Circuit circuit, List<Cube> vectors, List<Goal.Pair> pairs, Budget budget) {
        List<Set<Kept>> kept = Stream.<Set<Kept>>generate(LinkedHashSet::new)
                .limit(vectors.size())
                .toList();
        Simulator simulator = new Simulator(circuit);
        List<Goal.Pair> open = pairs;
        for (int first = 0; first < vectors.size() && !open.isEmpty(); first += Block.LANES) {
            int end = Math.min(vectors.size(), first + Block.LANES);
            simulator.load(Block.of(vectors.subList(first, end)));
            Map<Fault, Map<Integer, Long>> failures = new HashMap<>();
            List<Goal.Pair> alike = new ArrayList<>();
            for (Goal.Pair pair : open) {
                if (budget.isInterrupted()) {
                    return Optional.empty();
                }
                Map<Integer, Long> differences = new TreeMap<>();
                for (Fault part : List.of(pair.a(), pair.b())) {
                    failures.computeIfAbsent(part, fault -> failuresOf(fault, simulator))
                            .forEach((bit, lanes) -> differences.merge(bit, lanes, (x, y) -> x ^ y));
                }
                if (!keepFirst(circuit, pair, differences, kept.subList(first, end))) {
                    alike.add(pair);
                }
            }
            open = alike;
        }
        return Optional.of(kept);
    }

    private static Map<Integer, Long> failuresOf(Fault fault, Simulator simulator) {
        Map<Integer, Long> failures = new HashMap<>();
        simulator.failures(fault, (bit, lanes) -> failures.put(bit, lanes & simulator.allowedLanes()));
        return failures;
    }

    private static boolean keepFirst(
            Circuit circuit, Goal.Pair pair, Map<Integer, Long> differences, List<Set<Kept>> kept) {
        int lane = Block.LANES;
        int node = -1;
        for (Map.Entry<Integer, Long> difference : differences.entrySet()) {
            if (Long.numberOfTrailingZeros(difference.getValue()) < lane) {
                lane = Long.numberOfTrailingZeros(difference.getValue());
                node = circuit.outputNode(difference.getKey());
            }
        }
        if (node >= 0) {
            kept.get(lane).add(new Kept(pair.a(), node));
            kept.get(lane).add(new Kept(pair.b(), node));
        }
        return node >= 0;
    }
}
