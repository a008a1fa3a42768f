package faultline.solver.fault;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Differentiator;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.Verdict;
import faultline.solver.generation.shortest.Goal;
import faultline.solver.generation.shortest.ShortestCubes;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.Ternary;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class InjectionTest {
    @Property(tries = 200, seed = "1")
    void everyUserAgreesWithBruteForceOnFaultsWithAConditionAndOnSeveralLines(@ForAll long seed) {
        Circuit circuit = RandomCircuits.guarded(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        Detector detector = new Detector(circuit);
        Budget budget = Budget.unlimited();
        for (int i = 0; i < 10; i++) {
            Fault fault = RandomCircuits.fault(circuit, random, 1 + i % 3);
            Cube vector = RandomCircuits.vector(circuit, random);
            int row = BruteForce.row(vector);
            detector.load(Block.of(List.of(vector)));
            assertThat(detector.detecting(fault) != 0)
                    .isEqualTo(oracle.tests(fault).get(row));
            boolean[] values = oracle.values(row, fault);
            assertThat(Ternary.response(circuit, vector, fault))
                    .isEqualTo(Cube.of(circuit.outputCount(), bit -> values[circuit.outputNode(bit)] ? 1 : 0));

            Verdict verdict = new ShortestCubes(circuit)
                    .find(Goal.detecting(fault), budget)
                    .verdict();
            assertThat(FaultStatus.of(verdict)).isEqualTo(oracle.status(fault));
            assertThat(!(verdict instanceof Verdict.Detected test) || oracle.detects(test.cube(), fault))
                    .isTrue();
            Fault other = RandomCircuits.fault(circuit, random, 2);
            assertThat(new Differentiator(circuit).separate(fault, other, budget) instanceof Witness.Impossible)
                    .isEqualTo(oracle.separating(fault, other).isEmpty());
        }
    }
}
