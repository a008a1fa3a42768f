package faultline.solver.compaction;

import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.shortest.Goal;
import faultline.solver.generation.shortest.TestRelaxation;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Frees the bits of the new vectors that no fault needs, and leaves them X or sets them all alike. */
final class Filling {
    private Filling() {}

    static List<Cube> of(AtpgState state, List<Cube> vectors, List<Fault> toTellApart, Budget budget) {
        Recipe.Fill fill = state.recipe.fill();
        if (fill == Recipe.Fill.RANDOM) {
            return vectors;
        }
        List<Cube> cubes = relaxed(state, vectors, everyPair(toTellApart), budget);
        return fill == Recipe.Fill.X
                ? cubes
                : cubes.stream()
                        .map(cube -> cube.filled(fill == Recipe.Fill.ONE))
                        .toList();
    }

    private static List<Cube> relaxed(AtpgState state, List<Cube> vectors, List<Goal.Pair> pairs, Budget budget) {
        if (!state.needsRepeats()) {
            return TestRelaxation.of(state.circuit, vectors, state.faults, state.owed, pairs, budget);
        }
        // The given vectors take part so that the new cubes stay distinct from them.
        int[] wanted = IntStream.range(0, state.owed.length)
                .map(fault -> state.provided[fault] + state.owed[fault])
                .toArray();
        List<Cube> all =
                TestRelaxation.of(state.circuit, state.afterGiven(vectors), state.faults, wanted, pairs, budget);
        return all.subList(state.givenVectors.size(), all.size());
    }

    /** Even faults that fail on different tests need care: another filling might make them fail on the same. */
    private static List<Goal.Pair> everyPair(List<Fault> faults) {
        List<Goal.Pair> pairs = new ArrayList<>();
        for (int i = 0; i < faults.size(); i++) {
            for (Fault earlier : faults.subList(0, i)) {
                pairs.add(new Goal.Pair(earlier, faults.get(i)));
            }
        }
        return pairs;
    }
}
