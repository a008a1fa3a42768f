package faultline.solver.generation.shortest;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.generation.Verdict;
import faultline.solver.structural.Gates;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ShortestCubesTest {
    @Property(tries = 200, seed = "1")
    void exactCubesAreTheShortestOfAll(@ForAll long seed, @ForAll Engine engine) {
        Circuit circuit = RandomCircuits.any(seed);
        List<Goal> goals = goals(circuit, seed);
        List<Shortest> found = new ShortestCubes(circuit, engine).findAll(goals, Aim.EXACT, seed, Budget.unlimited());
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

    @Property(tries = 100, seed = "2")
    void theLeastWorkGivesValidIrreducibleCubesAndNoWrongProof(@ForAll long seed, @ForAll Engine engine) {
        Circuit circuit = RandomCircuits.any(seed);
        Shortener shortener = new Shortener(new Gates(circuit), engine);
        SplittableRandom random = new SplittableRandom(seed);
        for (Goal goal : goals(circuit, seed)) {
            if (shortener.decide(goal, Budget.unlimited()) instanceof Verdict.Detected first) {
                AllCubes oracle = new AllCubes(circuit, goal);
                Shortest found = shortener.shorten(
                        goal, first.cube().filled(random), List.of(), random.nextInt(3000), random, Budget.unlimited());
                Cube cube = ((Verdict.Detected) found.verdict()).cube();
                assertThat(oracle.isValid(cube)).isTrue();
                assertThat(oracle.isIrreducible(cube)).isTrue();
                assertThat(found instanceof Shortest.BestFound || cube.specifiedCount() == oracle.shortest())
                        .isTrue();
            }
        }
    }

    @Property(tries = 100, seed = "3")
    void anyStartGivesAValidCube(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        Goal goal = AllCubes.randomGoal(circuit, random);
        AllCubes oracle = new AllCubes(circuit, goal);

        Shortest found =
                new ShortestCubes(circuit).find(goal, RandomCircuits.cube(circuit, random), Budget.unlimited());

        assertThat(found.verdict() instanceof Verdict.Detected test && oracle.isValid(test.cube()))
                .isEqualTo(oracle.isPossible());
    }

    @Test
    void findsACubeWithNoFixedPath() {
        CircuitBuilder builder = new CircuitBuilder(2);
        builder.output(builder.gate(Logic.AND, 0, 1));
        builder.output(builder.gate(Logic.OR, 0, 1));
        Goal goal = Goal.detecting(Fault.stuck(0, true));
        assertThat(new ShortestCubes(builder.build()).find(goal, Budget.unlimited()))
                .isEqualTo(new Shortest.Proven(Cube.parse("0X")));
    }

    @Test
    void threadsDoNotChangeTheResult() {
        Circuit circuit = RandomCircuits.of(new SplittableRandom(4), 40, 250);
        List<Goal> goals =
                new FaultList(circuit).collapsed().stream().map(Goal::detecting).toList();
        ShortestCubes search = new ShortestCubes(circuit);
        Budget one = Budget.unlimited().withWorkLimit(60_000);
        Budget three = Budget.unlimited().withWorkLimit(60_000).withThreads(3);
        assertThat(search.findAll(goals, Aim.EXACT, 7, three)).isEqualTo(search.findAll(goals, Aim.EXACT, 7, one));
        assertThat(three.work()).isEqualTo(one.work()).isGreaterThanOrEqualTo(60_000);
    }

    @Property(tries = 100, seed = "4")
    void cancellingAtAnyMomentLeavesAValidCubeAndNoWrongProof(@ForAll long seed, @ForAll Engine engine) {
        Circuit circuit = RandomCircuits.any(seed);
        List<Goal> goals = goals(circuit, seed);
        AtomicInteger looks = new AtomicInteger(new SplittableRandom(seed).nextInt(600));
        Budget budget = Budget.unlimited().withCancellation(() -> looks.decrementAndGet() < 0);
        List<Shortest> found = new ShortestCubes(circuit, engine).findAll(goals, Aim.EXACT, seed, budget);
        for (int i = 0; i < goals.size(); i++) {
            AllCubes oracle = new AllCubes(circuit, goals.get(i));
            if (found.get(i) instanceof Shortest.Proven proven) {
                assertThat(proven.cube().specifiedCount()).isEqualTo(oracle.shortest());
            }
            if (found.get(i).verdict() instanceof Verdict.Detected test) {
                assertThat(oracle.isValid(test.cube())).isTrue();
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
