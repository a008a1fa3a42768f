package faultline.solver.compaction.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.CircuitBuilder;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Logic;
import faultline.solver.compaction.Atpg;
import faultline.solver.compaction.Effort;
import faultline.solver.compaction.Generated;
import faultline.solver.compaction.Recipe;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.structural.Gates;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.testing.SmallestCover;
import faultline.solver.work.Budget;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BeyondCliquesTest {
    private static final Budget FREE = Budget.unlimited();

    @Property(tries = 80, seed = "1")
    void theExactSearchAndItsCertificateAgreeWithBruteForce(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit free = RandomCircuits.of(random, random.nextInt(2, 5), random.nextInt(2, 14), random.nextInt(4) == 0);
        Circuit circuit = random.nextInt(3) == 0 ? RandomCircuits.restrict(free, random) : free;
        BruteForce truth = new BruteForce(circuit);
        List<Fault> faults = testable(circuit, truth);
        int optimum = SmallestCover.size(
                faults.stream().map(truth::tests).toList(),
                faults.stream().mapToInt(fault -> 1).toArray());
        Assume.that(optimum > 1);

        LowerBound bound = ((ExactSet.TooFew)
                        new ExactSet(circuit, faults.subList(0, 1), faults, optimum - 1).solve(FREE))
                .bound();
        assertThat(bound.vectors()).isEqualTo(optimum);
        assertThat(CertificateCheck.ofClaim(circuit, bound.certificate(), optimum, FREE))
                .isInstanceOf(CertificateCheck.Holds.class);
        assertThat(CertificateCheck.ofClaim(circuit, faults, optimum + 1, FREE))
                .isInstanceOf(CertificateCheck.FewerSuffice.class);
        List<Cube> vectors = ((ExactSet.Found) new ExactSet(circuit, List.of(), faults, optimum).solve(FREE)).vectors();
        assertThat(faults).allMatch(fault -> vectors.stream().anyMatch(vector -> truth.detects(vector, fault)));
    }

    /** Each two of a, b and their XOR can be 1 together, and all three cannot. */
    @Test
    void threeFaultsNeedTwoVectorsThoughEveryTwoShareATest() {
        CircuitBuilder builder = new CircuitBuilder(2);
        int sum = builder.gate(Logic.XOR, 0, 1);
        builder.output(sum);
        List<Fault> faults =
                Stream.of(0, 1, sum).map(node -> Fault.stuck(node, false)).toList();
        Generated generated = Atpg.generate(builder.build(), faults, Recipe.of(Effort.NORMAL, 1), FREE);
        assertThat(generated.isOptimal()).isTrue();
        assertThat(generated.bound().vectors()).isEqualTo(2);
        assertThat(generated.bound().pairwise()).isFalse();
    }

    @Property(tries = 150, seed = "1")
    void faultsWhoseValuesClashShareNoTest(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        BruteForce truth = new BruteForce(circuit);
        List<Fault> faults = testable(circuit, truth);
        List<Cube> vectors =
                TestSetGenerator.decideAll(circuit, faults, seed, FREE).vectors();
        List<Fault> certificate = new ClashSearch(new Gates(circuit), faults, seed, 2)
                .improve(vectors, FREE)
                .certificate();
        assertThat(certificate.isEmpty()).isEqualTo(faults.isEmpty());
        for (int i = 0; i < certificate.size(); i++) {
            BitSet tests = truth.tests(certificate.get(i));
            assertThat(certificate.subList(0, i))
                    .noneMatch(other -> truth.tests(other).intersects(tests));
        }
    }

    private static List<Fault> testable(Circuit circuit, BruteForce truth) {
        return new FaultList(circuit)
                .collapsed().stream()
                        .filter(fault -> !truth.tests(fault).isEmpty())
                        .toList();
    }
}
