package faultline.solver.generation.shortest;

import faultline.solver.circuit.Circuit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds goals whose faults lie close to one goal's, and so tend to need the same inputs. */
final class Neighbours {

    private final Circuit circuit;
    /** For each goal, the first node that one of its faults affects, or -1. */
    private final int[] sites;

    private final Map<Integer, List<Integer>> goalsAt = new HashMap<>();

    Neighbours(Circuit circuit, List<Goal> goals) {
        this.circuit = circuit;
        sites = goals.stream().mapToInt(this::site).toArray();
        for (int goal = 0; goal < sites.length; goal++) {
            goalsAt.computeIfAbsent(sites[goal], site -> new ArrayList<>()).add(goal);
        }
    }

    private int site(Goal goal) {
        return goal.pairs().stream()
                .flatMapToInt(pair ->
                        IntStream.concat(pair.a().sites(circuit), pair.b().sites(circuit)))
                .findFirst()
                .orElse(-1);
    }

    /** The goals at the ends of short random walks along the wires. */
    IntStream of(int goal, SplittableRandom random) {
        IntStream.Builder found = IntStream.builder();
        for (int walk = 0; walk < ShorteningTuning.NEIGHBOURS && sites[goal] >= 0; walk++) {
            int node = sites[goal];
            for (int steps = random.nextInt(ShorteningTuning.LONGEST_WALK_TO_NEIGHBOUR + 1); steps > 0; steps--) {
                node = step(node, random);
            }
            List<Integer> there = goalsAt.getOrDefault(node, List.of());
            if (!there.isEmpty()) {
                found.add(there.get(random.nextInt(there.size())));
            }
        }
        return found.build().filter(other -> other != goal);
    }

    private int step(int node, SplittableRandom random) {
        int pins = circuit.pinEnd(node) - circuit.pinStart(node);
        if (circuit.fanoutCount(node) > 0 && (pins == 0 || random.nextBoolean())) {
            return circuit.fanoutGate(circuit.fanoutStart(node) + random.nextInt(circuit.fanoutCount(node)));
        }
        return pins == 0 ? node : circuit.pinSource(circuit.pinStart(node) + random.nextInt(pins));
    }
}
