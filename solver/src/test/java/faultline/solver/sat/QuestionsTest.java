package faultline.solver.sat;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Constraint;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class QuestionsTest {
    private final Budget budget = Budget.unlimited();

    @Property(tries = 500, seed = "1")
    void separatingEqualsBruteForce(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        for (int i = 0; i < 6; i++) {
            Fault a = RandomCircuits.fault(circuit, random, 3);
            Fault b = i % 2 == 0 ? Fault.NONE : RandomCircuits.fault(circuit, random, 3);
            assertWitnessOf(oracle, oracle.separating(a, b), Questions.separate(circuit, a, b, budget));
        }
    }

    @Property(tries = 500, seed = "1")
    void fillingsEqualBruteForce(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        Cube cube = RandomCircuits.cube(circuit, random);
        Fault fault = RandomCircuits.fault(circuit, random, 2);
        BitSet fillings = oracle.fillings(cube);
        BitSet tests = oracle.tests(fault);
        assertWitnessOf(
                oracle,
                oracle.rowsWhere(row -> fillings.get(row) && !tests.get(row)),
                Questions.failingFilling(circuit, cube, fault, Fault.NONE, budget));
        assertWitnessOf(
                oracle,
                oracle.rowsWhere(row -> fillings.get(row) && oracle.isAllowed(row)),
                Questions.allowedFilling(circuit, cube, budget));
        assertWitnessOf(
                oracle,
                oracle.rowsWhere(row -> fillings.get(row) && !oracle.isAllowed(row)),
                Questions.forbiddenFilling(circuit, cube, budget));
    }

    @Test
    void namesOnlyTheConstraintsThatConflict() {
        CircuitBuilder builder = new CircuitBuilder(3);
        int and = builder.gate(Logic.AND, 0, 1);
        builder.output(and);
        List<Constraint> constraints =
                List.of(new Constraint(0, false), new Constraint(2, true), new Constraint(and, true));
        Circuit circuit = builder.build().restricted(constraints, new BitSet());
        assertThat(Questions.conflictingConstraints(circuit, budget))
                .containsExactly(constraints.get(0), constraints.get(2));
    }

    @Property(tries = 300, seed = "1")
    void aCoreCannotHoldEvenIfAssumptionsRepeatOrAreConstant(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Formula formula = new Formula();
        IntStream.range(0, 5).forEach(i -> formula.newVariable());
        IntSupplier literal = () -> (random.nextBoolean() ? 1 : -1) * random.nextInt(1, 7);
        IntStream.range(0, 6)
                .forEach(i ->
                        formula.addClause(IntStream.generate(literal).limit(3).toArray()));
        int[] assumptions = IntStream.generate(literal).limit(5).toArray();
        if (formula.solve(assumptions, Formula.NO_CONFLICT_LIMIT, budget) == Outcome.UNSATISFIABLE) {
            int[] core = formula.core();
            assertThat(Arrays.stream(core))
                    .isSubsetOf(Arrays.stream(assumptions).boxed().toList());
            assertThat(formula.solve(core, Formula.NO_CONFLICT_LIMIT, budget)).isEqualTo(Outcome.UNSATISFIABLE);
        } else {
            assertThat(Arrays.stream(assumptions)).allMatch(formula::isTrue);
        }
    }

    @Test
    void aSearchStopsAtItsLimitsAndCanGoOn() {
        Formula pigeons = new Formula();
        int[][] sits = new int[7][6];
        for (int[] pigeon : sits) {
            Arrays.setAll(pigeon, hole -> pigeons.newVariable());
            pigeons.addClause(pigeon);
        }
        for (int hole = 0; hole < 6; hole++) {
            for (int a = 0; a < 7; a++) {
                for (int b = 0; b < a; b++) {
                    pigeons.addClause(-sits[a][hole], -sits[b][hole]);
                }
            }
        }
        assertThat(pigeons.solve(new int[0], 5, budget)).isEqualTo(Outcome.UNKNOWN);
        assertThat(pigeons.conflicts()).isEqualTo(5);
        assertThat(pigeons.solve(new int[0], Formula.NO_CONFLICT_LIMIT, budget.withCancellation(() -> true)))
                .isEqualTo(Outcome.UNKNOWN);
        assertThat(pigeons.solve(new int[0], Formula.NO_CONFLICT_LIMIT, budget)).isEqualTo(Outcome.UNSATISFIABLE);
    }

    private static void assertWitnessOf(BruteForce oracle, BitSet rows, Witness witness) {
        if (rows.isEmpty()) {
            assertThat(witness).isEqualTo(Witness.IMPOSSIBLE);
        } else {
            assertThat(witness).isInstanceOf(Witness.Found.class);
            assertThat(oracle.fillings(((Witness.Found) witness).cube()).stream())
                    .allMatch(rows::get);
        }
    }
}
