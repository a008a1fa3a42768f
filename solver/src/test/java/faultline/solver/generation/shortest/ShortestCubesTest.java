package faultline.solver.generation.shortest;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.generation.Verdict;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ShortestCubesTest {
    @Property(tries = 150, seed = "1")
    void exactCubesAreTheShortestOfAll(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        List<Goal> goals = goals(circuit, seed);
        List<Shortest> found = new ShortestCubes(circuit).findAll(goals, Aim.EXACT, seed, Budget.unlimited());
        for (int i = 0; i < goals.size(); i++) {
            AllCubes oracle = new AllCubes(circuit, goals.get(i));
            if (found.get(i) instanceof Shortest.Proven proven) {
                assertThat(oracle.isValid(proven.cube())).isTrue();
                assertThat(proven.cube().specifiedCount()).isEqualTo(oracle.shortest());
            } else {
                assertThat(oracle.isPossible()).isFalse();
                boolean restricted = new AllCubes(circuit.unrestricted(), goals.get(i)).isPossible();
                assertThat(found.get(i).verdict()).isEqualTo(restricted ? Verdict.UNTESTABLE : Verdict.REDUNDANT);
            }
        }
    }

    private static List<Goal> goals(Circuit circuit, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.generate(() -> AllCubes.randomGoal(circuit, random))
                .limit(8)
                .toList();
    }
}
