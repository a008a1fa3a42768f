package faultline.solver.sat;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cones;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.GuardedCircuits;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StructuralReasoningTest {
    private static final Budget FREE = Budget.unlimited();

    @Property(tries = 150, seed = "131")
    void simulationAndClausesOfTheGraphAgreeWithBruteForce(@ForAll long seed) {
        Circuit circuit = GuardedCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        Miter miter = new Miter(circuit, random.nextBoolean() ? swept(circuit) : new Equivalences());
        for (int i = 0; i < 12; i++) {
            Fault a = RandomCircuits.fault(circuit, random, 1 + i % 2);
            Fault b = i % 3 == 0 ? RandomCircuits.fault(circuit, random, 2) : Fault.NONE;
            miter = miter.another();
            BitSet separating = oracle.separating(a, b);
            for (Witness witness : List.of(
                    miter.separate(a, b, 0, FREE), miter.searchAndPay(new int[] {miter.separating(a, b)}, FREE))) {
                assertThat(witness instanceof Witness.Impossible).isEqualTo(separating.isEmpty());
                if (!separating.isEmpty()) {
                    assertThat(oracle.fillings(((Witness.Found) witness).cube()).stream())
                            .allMatch(separating::get);
                }
            }
        }
    }

    @Property(tries = 150, seed = "132")
    void sweepingFindsExactlyTheEqualNodes(@ForAll long seed) {
        Circuit circuit = GuardedCircuits.any(seed);
        BruteForce oracle = new BruteForce(circuit);
        Copy good = new Copy(circuit, swept(circuit));
        List<boolean[]> rows = IntStream.range(0, oracle.rows())
                .mapToObj(row -> oracle.values(row, Fault.NONE))
                .toList();
        Map<BitSet, Integer> literalOfTable = new HashMap<>(Map.of(new BitSet(), Formula.FALSE));
        for (int node = 0; node < circuit.nodeCount(); node++) {
            int at = node;
            BitSet table = oracle.rowsWhere(row -> rows.get(row)[at] != rows.get(0)[at]);
            int literal = rows.get(0)[at] ? -good.literal(node) : good.literal(node);
            assertThat(literalOfTable.computeIfAbsent(table, key -> literal)).isEqualTo(literal);
        }
        assertThat(literalOfTable.values().stream().map(Math::abs)).doesNotHaveDuplicates();
    }

    @Property(tries = 150, seed = "133")
    void whatIsCalledMaskedHasOnlyRedundantFaults(@ForAll long seed) {
        Circuit circuit = GuardedCircuits.any(seed).unrestricted();
        BruteForce oracle = new BruteForce(circuit);
        Miter miter = new Miter(circuit, swept(circuit));
        BitSet masked = new BitSet();
        for (int node = 0; node < circuit.nodeCount(); node++) {
            masked.set(node);
            masked.set(node, miter.masks(masked, FREE));
        }
        BitSet behind = Cones.seenOnlyThrough(circuit, masked);
        assertThat(new FaultList(circuit).collapsed())
                .noneMatch(fault -> behind.get(circuit.firstAffected(fault.line()))
                        && !oracle.tests(fault).isEmpty());
    }

    @Test
    void aSumDoesNotDependOnItsOrderOrOnHowItsGatesAreDrawn() {
        LogicGraph graph = new LogicGraph();
        int[] terms = IntStream.generate(graph::newInput).limit(200).toArray();
        int plain = Arrays.stream(terms).reduce(Formula.FALSE, graph::xor);
        Seeds.shuffle(terms, new SplittableRandom(1));
        int inNands = Arrays.stream(terms).reduce(Formula.FALSE, (a, b) -> {
            int both = -graph.and(a, b);
            return -graph.and(-graph.and(a, both), -graph.and(b, both));
        });
        assertThat(inNands).isEqualTo(plain);
    }

    @Test
    void tryingAllInputsFindsTheOneVectorAmongMany() {
        int inputs = 17;
        for (int row : new int[] {0, 1, 0b10110011100011110, (1 << inputs) - 1}) {
            LogicGraph graph = new LogicGraph();
            int[] bits = IntStream.generate(graph::newInput).limit(inputs).toArray();
            int goal = (row & 1) == 1 ? bits[0] : -bits[0];
            for (int i = 1; i < inputs; i++) {
                int change = graph.xor(bits[i], bits[i - 1]);
                goal = graph.and(goal, ((row >> i ^ row >> (i - 1)) & 1) == 1 ? change : -change);
            }
            GraphSimulation simulation = new GraphSimulation(graph, goal);
            assertThat(simulation.tryAll(FREE)).isEqualTo(Outcome.SATISFIABLE);
            assertThat(IntStream.range(0, inputs)
                            .map(i -> simulation.valueOf(bits[i]) << i)
                            .sum())
                    .isEqualTo(row);
        }
    }

    private static Equivalences swept(Circuit circuit) {
        Equivalences known = new Equivalences();
        BitSet all = new BitSet();
        all.set(0, circuit.nodeCount());
        Sweeper.sweep(circuit, known, all, 1_000_000, Budget.unlimited());
        return known;
    }
}
