package faultline.solver.generation;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Fault;
import faultline.solver.circuit.FaultList;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TestGeneratorTest {
    @Property(tries = 200, seed = "1")
    void verdictsEqualBruteForce(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        TestGenerator generator = new TestGenerator(circuit);
        for (int i = 0; i < 20; i++) {
            Fault fault = RandomCircuits.fault(circuit, random, 1 + i % 3);
            Verdict verdict = generator.decide(fault, Budget.unlimited());
            assertThat(FaultStatus.of(verdict)).isEqualTo(oracle.status(fault));
            if (verdict instanceof Verdict.Detected test) {
                assertThat(oracle.detects(test.cube(), fault)).isTrue();
            }
        }
    }

    @Test
    void cancelledWorkDecidesNothing() {
        Circuit circuit = RandomCircuits.plain(5);
        List<Fault> faults = new FaultList(circuit).collapsed();
        Budget cancelled = Budget.unlimited().withCancellation(() -> true);
        assertThat(new TestGenerator(circuit).decide(faults.get(0), cancelled)).isEqualTo(Verdict.UNDECIDED);
        assertThat(TestSetGenerator.decideAll(circuit, faults, 1, cancelled).statuses())
                .containsOnly(FaultStatus.UNDECIDED);
    }
}
