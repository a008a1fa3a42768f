package faultline.solver.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.generation.TestSet;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class StartTest {
    @Property(tries = 20, seed = "1")
    void anyStartGivesACompleteSetOfAllowedVectors(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = RandomCircuits.restrict(RandomCircuits.plain(seed), random);
        BruteForce oracle = new BruteForce(circuit);
        List<Fault> faults = new FaultList(circuit).collapsed();
        List<Cube> start = random.ints(3, 0, oracle.rows())
                .distinct()
                .mapToObj(oracle::vector)
                .toList();
        List<Cube> set = Atpg.generate(
                        circuit,
                        faults,
                        Recipe.of(Effort.NORMAL, seed),
                        TestSet.EMPTY,
                        (testable, budget) -> start,
                        TestSetGenerator.Stragglers.IGNORED,
                        Budget.unlimited())
                .tests()
                .vectors();
        assertThat(set).allMatch(vector -> oracle.isAllowed(BruteForce.row(vector)));
        assertThat(faults)
                .allMatch(fault -> oracle.tests(fault).isEmpty()
                        || set.stream().anyMatch(vector -> oracle.detects(vector, fault)));
    }
}
