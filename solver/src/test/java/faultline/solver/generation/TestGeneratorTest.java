package faultline.solver.generation;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.sat.RisingEffort;
import faultline.solver.structural.Gates;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.GuardedCircuits;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Collections;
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

    @Property(tries = 100, seed = "134")
    void lessonsFromOneFaultMisleadNoOther(@ForAll long seed) {
        Circuit circuit = GuardedCircuits.any(seed);
        BruteForce oracle = new BruteForce(circuit);
        TestGenerator generator = new TestGenerator(circuit);
        Lessons learned = generator.begin(new Lessons());
        for (Fault fault : new FaultList(circuit).collapsed()) {
            learned.miterFirst = true;
            Verdict verdict = generator.attempt(fault, new RisingEffort(circuit), Budget.unlimited());
            assertThat(FaultStatus.of(verdict)).isEqualTo(oracle.status(fault));
        }
    }

    @Test
    void aFaultThatWouldTakeAgesStarvesNoOtherAndKeepsToTheLimit() {
        Circuit circuit = RandomCircuits.pigeonholes(12);
        Fault hard = Fault.of(2 * circuit.pinSource(circuit.pinStart(circuit.outputNode(0))));
        List<Fault> faults = new ArrayList<>(Collections.nCopies(10, hard));
        faults.add(Fault.of(hard.member(0) + 1));
        long limit = 10_000;
        Budget forSet = Budget.unlimited().withThreads(2).withWorkLimit(limit);
        Budget forEach = Budget.unlimited().withThreads(2).withWorkLimit(limit);
        assertThat(TestSetGenerator.decideAll(circuit, faults, 1, forSet).statuses())
                .startsWith(FaultStatus.UNDECIDED)
                .endsWith(FaultStatus.DETECTED);
        assertThat(EachFault.decide(new Gates(circuit), faults, forEach).stream()
                        .map(FaultStatus::of))
                .startsWith(FaultStatus.UNDECIDED)
                .endsWith(FaultStatus.DETECTED);
        assertThat(List.of(forSet.work(), forEach.work())).allMatch(work -> work >= limit && work < limit * 1.05);
    }

    @Test
    void aLimitOnWorkEndsAFaultThatWouldTakeAges() {
        Circuit circuit = RandomCircuits.pigeonholes(20);
        Fault hard = Fault.of(2 * circuit.pinSource(circuit.pinStart(circuit.outputNode(0))));
        Budget alone = Budget.unlimited().withWorkLimit(500);
        assertThat(new TestGenerator(circuit).decide(hard, alone)).isEqualTo(Verdict.UNDECIDED);
        assertThat(alone.isExhausted()).isTrue();
        assertThat(TestSetGenerator.decideAll(
                                circuit, List.of(hard), 1, Budget.unlimited().withWorkLimit(500))
                        .statuses())
                .containsOnly(FaultStatus.UNDECIDED);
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
