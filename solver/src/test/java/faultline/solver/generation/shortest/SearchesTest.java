package faultline.solver.generation.shortest;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Formula;
import faultline.solver.sat.Questions;
import faultline.solver.sat.Witness;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each search by itself, from a full vector: together, the first would leave the others nothing to find. */
class SearchesTest {
    private static final long PLENTY = 1L << 40;

    private record Case(Circuit circuit, Condition condition, AllCubes oracle, SplittableRandom random) {
        static Case of(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            while (true) {
                Circuit plain = RandomCircuits.of(random, random.nextInt(1, 9), random.nextInt(1, 40));
                Circuit circuit = random.nextInt(3) == 0 ? RandomCircuits.restrict(plain, random) : plain;
                Goal goal = AllCubes.randomGoal(circuit, random);
                AllCubes oracle = new AllCubes(circuit, goal);
                if (oracle.isPossible()) {
                    return new Case(circuit, Conditions.of(circuit, goal), oracle, random);
                }
            }
        }

        Incumbent start(long steps) {
            List<Cube> vectors = oracle.valid().filter(Cube::isFull).toList();
            StepMeter meter = new StepMeter(Budget.unlimited());
            meter.allow(steps);
            return new Incumbent(
                    condition, condition.narrow(vectors.get(random.nextInt(vectors.size()))), meter, random);
        }

        Cube cube(Incumbent incumbent) {
            return condition.widen(incumbent.cube(), circuit.inputCount());
        }
    }

    @Property(tries = 500, seed = "1")
    void branchAndBoundFindsTheShortest(@ForAll long seed, @ForAll Engine engine) {
        Case given = Case.of(seed);
        Incumbent incumbent = given.start(PLENTY);
        assertThat(engine == Engine.CP ? ChocoSearch.prove(incumbent) : new HittingSearch(incumbent).prove())
                .isTrue();
        assertThat(given.oracle.isValid(given.cube(incumbent))).isTrue();
        assertThat(incumbent.length()).isEqualTo(given.oracle.shortest());
    }

    @Property(tries = 150, seed = "2")
    void dualRailIsAsShortAsThreeValuesAllow(@ForAll long seed) {
        Case given = Case.of(seed);
        Incumbent incumbent = given.start(PLENTY);
        new DualRail(incumbent).propose();
        assertThat(given.oracle.isValid(given.cube(incumbent))).isTrue();
        assertThat(given.oracle
                        .valid()
                        .filter(cube -> incumbent.rails.implies(given.condition.narrow(cube), given.condition.root)))
                .isNotEmpty()
                .allMatch(cube -> cube.specifiedCount() >= incumbent.length());
    }

    @Property(tries = 150, seed = "3")
    void localSearchEndsOnAValidIrreducibleCube(@ForAll long seed) {
        Case given = Case.of(seed);
        Incumbent incumbent = given.start(30_000);
        new LocalSearch(incumbent).walk();
        assertThat(given.oracle.isValid(given.cube(incumbent))).isTrue();
        assertThat(given.oracle.isIrreducible(given.cube(incumbent))).isTrue();
    }

    /** Wider than a word of bits, with too many fillings to try, and with failing ones that sampling rarely meets. */
    @Property(tries = 30, seed = "4")
    void wideCircuitsAgreeWithTheMiter(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = RandomCircuits.of(random, random.nextInt(12, 90), 200);
        List<Goal> goals = Stream.generate(() -> Goal.detecting(RandomCircuits.fault(circuit, random, 2)))
                .limit(4)
                .toList();
        List<Shortest> onSat = new ShortestCubes(circuit).findAll(goals, Aim.EXACT, seed, Budget.unlimited());
        List<Shortest> onCp =
                new ShortestCubes(circuit, Engine.CP).findAll(goals, Aim.EXACT, ~seed, Budget.unlimited());
        for (int i = 0; i < goals.size(); i++) {
            if (onSat.get(i) instanceof Shortest.Proven proven) {
                Fault fault = goals.get(i).pairs().get(0).a();
                assertThat(missing(circuit, proven.cube(), fault)).isEqualTo(Witness.IMPOSSIBLE);
                assertThat(Arrays.stream(proven.cube().specified()))
                        .allMatch(bit ->
                                missing(circuit, proven.cube().with(bit, Cube.X), fault) instanceof Witness.Found);
                assertThat(((Shortest.Proven) onCp.get(i)).cube().specifiedCount())
                        .isEqualTo(proven.cube().specifiedCount());
            }
        }
    }

    private static Witness missing(Circuit circuit, Cube cube, Fault fault) {
        return Questions.failingFilling(circuit, cube, fault, Fault.NONE, Budget.unlimited());
    }

    /** The widths take each of the prover's ways: one block, every filling, Sat4j and then every filling, Sat4j alone. */
    @ParameterizedTest
    @ValueSource(ints = {4, 12, 19, 70})
    void theProverFindsTheOneFailingFillingOrNone(int width) {
        NamedUnknowns expressions = new NamedUnknowns(1);
        int forwards = NamedUnknowns.FALSE;
        int backwards = NamedUnknowns.FALSE;
        for (int input = 0; input < width; input++) {
            forwards = expressions.or(forwards, expressions.variable(input) ^ (input & 1));
        }
        for (int input = width - 1; input >= 0; input--) {
            backwards = expressions.or(backwards, expressions.variable(input) ^ (input & 1));
        }
        assertThat(check(new Condition(expressions, expressions.xor(forwards, backwards) ^ 1)))
                .isInstanceOf(CubeProver.Valid.class);
        Condition almost = new Condition(expressions, forwards);
        assertThat(almost.widen(((CubeProver.Refuted) check(almost)).vector(), width))
                .isEqualTo(Cube.of(width, input -> input & 1));
    }

    private static CubeProver.Answer check(Condition condition) {
        StepMeter meter = new StepMeter(Budget.unlimited());
        return new CubeProver(condition, new TernaryCubes(condition, meter), meter)
                .check(condition.unspecified(), Formula.NO_CONFLICT_LIMIT);
    }
}
