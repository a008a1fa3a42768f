package faultline.solver.compaction.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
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
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BoundSearchTest {
    @Property(tries = 200, seed = "1")
    void aCertificateIsIndependentPairByPairAndCountsOnlyTestsThatExist(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = RandomCircuits.any(seed);
        BruteForce truth = new BruteForce(circuit);
        List<Fault> faults = faults(circuit, random);
        int[] required = random.ints(faults.size(), 1, random.nextInt(2, 6)).toArray();
        BoundSearch search = new BoundSearch(new Gates(circuit), faults, seed);

        // A poor hint leaves most pairs to be proven or refuted.
        LowerBound first = search.improve(
                TestSetGenerator.decideAll(circuit, faults, seed, Budget.unlimited())
                        .vectors(),
                Budget.unlimited());
        LowerBound bound = search.improve(everyVector(truth), Budget.unlimited());

        assertThat(bound.vectors()).isGreaterThanOrEqualTo(first.vectors());
        for (LowerBound each : List.of(first, bound)) {
            assertThat(areIndependent(truth, each.certificate())).isTrue();
        }
        int[] needs = bound.certificate().stream()
                .mapToInt(fault -> required[faults.indexOf(fault)])
                .toArray();
        assertThat(bound.certificate()).hasSize(bound.vectors());
        int vectors = IntStream.range(0, needs.length)
                .map(i -> Math.min(
                        needs[i], truth.tests(bound.certificate().get(i)).cardinality()))
                .sum();
        assertThat(CertificateCheck.of(circuit, bound.certificate(), needs, Budget.unlimited()))
                .isEqualTo(new CertificateCheck.Holds(new LowerBound(vectors, bound.certificate())));
    }

    @Property(tries = 200, seed = "5")
    void whatIsProvenInASliceHoldsInTheWholeCircuit(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = RandomCircuits.any(seed);
        BruteForce truth = new BruteForce(circuit);
        List<Fault> testable = faults(circuit, random).stream()
                .filter(fault -> !truth.tests(fault).isEmpty())
                .toList();
        Optional<BoundProver> focus =
                SliceBound.on(circuit, testable, random.nextInt(1, circuit.nodeCount() + 1), seed);

        focus.map(prover -> prover.improve(everyVector(truth), Budget.unlimited()))
                .ifPresent(bound -> {
                    assertThat(bound.certificate())
                            .isNotEmpty()
                            .hasSize(bound.vectors())
                            .isSubsetOf(testable);
                    assertThat(areIndependent(truth, bound.certificate())).isTrue();
                });
        assertThat(SliceBound.on(circuit, testable, circuit.nodeCount(), seed).isPresent())
                .isEqualTo(!testable.isEmpty());
    }

    @Property(tries = 150, seed = "2")
    void noBoundExceedsTheTrueOptimum(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = RandomCircuits.of(random, random.nextInt(2, 5), random.nextInt(1, 16));
        BruteForce truth = new BruteForce(circuit);
        List<Fault> faults = faults(circuit, random);
        int[] required = random.ints(faults.size(), 1, random.nextInt(2, 4)).toArray();
        List<BitSet> tests = faults.stream().map(truth::tests).toList();

        LowerBound bound =
                new BoundSearch(new Gates(circuit), faults, seed).improve(everyVector(truth), Budget.unlimited());

        int optimum = SmallestCover.size(tests, required);
        int[] needs = bound.certificate().stream()
                .mapToInt(fault -> required[faults.indexOf(fault)])
                .toArray();
        assertThat(CertificateCheck.of(circuit, bound.certificate(), needs, Budget.unlimited()))
                .isInstanceOfSatisfying(
                        CertificateCheck.Holds.class,
                        holds -> assertThat(holds.bound().vectors()).isBetween(Math.min(1, optimum), optimum));
    }

    @Property(tries = 400, seed = "3")
    void theCheckAcceptsExactlyTheValidCertificates(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = RandomCircuits.any(seed);
        BruteForce truth = new BruteForce(circuit);
        List<Fault> faults = Stream.generate(() -> RandomCircuits.fault(circuit, random, random.nextInt(1, 3)))
                .limit(2)
                .toList();

        CertificateCheck check = CertificateCheck.of(circuit, faults, new int[] {1, 1}, Budget.unlimited());

        assertThat(check instanceof CertificateCheck.Holds).isEqualTo(areIndependent(truth, faults));
        if (check instanceof CertificateCheck.SharedTest shared) {
            assertThat(faults).allMatch(fault -> truth.detects(shared.vector(), fault));
        }
    }

    @Property(tries = 20, seed = "4")
    void aWorkLimitGivesTheSameBoundOnAnyNumberOfThreads(@ForAll long seed) {
        Circuit circuit = RandomCircuits.of(new SplittableRandom(seed), 14, 120);
        List<Fault> faults = new FaultList(circuit).collapsed();
        List<Cube> vectors = TestSetGenerator.decideAll(circuit, faults, seed, Budget.unlimited())
                .vectors();
        IntFunction<LowerBound> onThreads = threads -> new BoundSearch(new Gates(circuit), faults, seed)
                .improve(vectors, Budget.unlimited().withThreads(threads).withWorkLimit(300));

        assertThat(onThreads.apply(3)).isEqualTo(onThreads.apply(1));
        assertThat(new BoundSearch(new Gates(circuit), faults, seed)
                        .improve(vectors, Budget.unlimited().withCancellation(() -> true)))
                .isEqualTo(LowerBound.NONE);
    }

    private static List<Fault> faults(Circuit circuit, SplittableRandom random) {
        return Stream.concat(
                        new FaultList(circuit).collapsed().stream(),
                        Stream.generate(() -> RandomCircuits.fault(circuit, random, 3))
                                .limit(random.nextInt(8)))
                .distinct()
                .toList();
    }

    private static List<Cube> everyVector(BruteForce truth) {
        return IntStream.range(0, truth.rows()).mapToObj(truth::vector).toList();
    }

    private static boolean areIndependent(BruteForce truth, List<Fault> faults) {
        BitSet used = new BitSet();
        for (Fault fault : faults) {
            BitSet tests = truth.tests(fault);
            if (tests.isEmpty() || tests.intersects(used)) {
                return false;
            }
            used.or(tests);
        }
        return true;
    }
}
