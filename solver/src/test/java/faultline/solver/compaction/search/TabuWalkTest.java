package faultline.solver.compaction.search;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.structural.Gates;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TabuWalkTest {
    @Property(tries = 80, seed = "1")
    void aWalkFromRandomVectorsEndsInASetThatMeetsEveryTarget(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = RandomCircuits.of(random, 6, 60, random.nextInt(4) == 0);
        BruteForce truth = new BruteForce(circuit);
        List<Fault> faults = new FaultList(circuit)
                .collapsed().stream()
                        .filter(fault -> truth.tests(fault).cardinality() > 1)
                        .toList();
        int times = random.nextInt(1, 3);
        int enough = times
                        * TestSetGenerator.decideAll(circuit, faults, seed, Budget.unlimited())
                                .vectors()
                                .size()
                + 1;
        DetectionTable table = new DetectionTable(
                random.ints(0, truth.rows())
                        .distinct()
                        .limit(Math.min(enough, truth.rows()))
                        .mapToObj(truth::vector)
                        .toList(),
                List.of());
        faults.forEach(fault -> table.track(Target.detect(fault, times)));

        TabuWalk walk = new TabuWalk(table, new Gates(circuit), random);
        Budget budget = Budget.unlimited().withWorkLimit(200_000);
        List<Cube> vectors = Stream.generate(() -> walk.run(budget).orElseThrow())
                .filter(offer -> walk.isDone())
                .findFirst()
                .orElseThrow();
        assertThat(vectors).hasSize(table.size()).doesNotHaveDuplicates();
        assertThat(faults)
                .allMatch(fault -> vectors.stream()
                                .filter(vector -> truth.detects(vector, fault))
                                .count()
                        >= times);
    }
}
