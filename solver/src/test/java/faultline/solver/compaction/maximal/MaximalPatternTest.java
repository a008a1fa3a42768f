package faultline.solver.compaction.maximal;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MaximalPatternTest {
    @Property(tries = 120, seed = "1")
    void theProofAndEveryEarlierBoundAgreeWithBruteForce(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit free = RandomCircuits.of(random, random.nextInt(5, 11), random.nextInt(5, 30), random.nextInt(4) == 0);
        Circuit circuit = random.nextInt(3) == 0 ? RandomCircuits.restrict(free, random) : free;
        BruteForce oracle = new BruteForce(circuit);
        List<Fault> faults = random.nextBoolean() ? new FaultList(circuit).all() : new FaultList(circuit).collapsed();
        int[] counts = new int[oracle.rows()];
        faults.forEach(fault -> oracle.tests(fault).stream().forEach(row -> counts[row]++));
        int most = Arrays.stream(counts).max().orElseThrow();
        Cube start = oracle.vector(oracle.rowsWhere(oracle::isAllowed).nextSetBit(0));

        MaximalPattern proven = MaximalPattern.find(circuit, faults, start, Budget.unlimited());
        assertThat(List.of(proven.detected(), proven.upperBound(), counts[BruteForce.row(proven.vector())]))
                .containsOnly(most);
        MaximalPattern cut =
                MaximalPattern.find(circuit, faults, start, Budget.unlimited().withWorkLimit(random.nextInt(12)));
        assertThat(most).isBetween(cut.detected(), cut.upperBound());
    }
}
