package faultline.solver.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AtpgTest {
    /** Enough work to shrink a small set several times. */
    private static Budget brief() {
        return Budget.unlimited().withWorkLimit(250);
    }

    @Property(tries = 200, seed = "1")
    void everyRecipeGivesWhatItPromises(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        BruteForce oracle = new BruteForce(circuit);
        List<Fault> faults = someFaults(circuit, random);
        int[] times = random.nextBoolean()
                ? random.ints(faults.size(), 1, 5).toArray()
                : IntStream.range(0, faults.size()).map(i -> 1).toArray();
        List<Cube> given = random.ints(random.nextInt(3), 0, oracle.rows())
                .filter(oracle::isAllowed)
                .mapToObj(oracle::vector)
                .toList();
        boolean diagnostic = random.nextInt(3) == 0;
        Recipe recipe = Recipe.of(List.of(Effort.values()).get(random.nextInt(3)), seed)
                .withMethod(!diagnostic && random.nextInt(6) == 0 ? Recipe.Method.PRIMAL_DUAL : Recipe.Method.SEARCH)
                .withTimes(times)
                .withGiven(given)
                .withDiagnostic(diagnostic)
                .withFill(List.of(Recipe.Fill.values()).get(random.nextInt(4)));

        // The quick set is completed first, so this much work is always enough for a valid one.
        Budget quick = Budget.unlimited();
        Atpg.generate(circuit, faults, recipe.withEffort(Effort.FAST), quick);
        Generated generated =
                Atpg.generate(circuit, faults, recipe, Budget.unlimited().withWorkLimit(quick.work() + 500));

        List<Cube> tests = generated.tests().vectors();
        assertThat(generated.complete()).isTrue();
        assertThat(tests.subList(0, given.size())).isEqualTo(given);
        assertThat(tests).allMatch(test -> oracle.fillings(test).stream().allMatch(oracle::isAllowed));
        assertThat(generated.bound().vectors()).isLessThanOrEqualTo(tests.size());
        // Any filling must do, so a random one is tried.
        BitSet applied = new BitSet();
        tests.forEach(test -> applied.set(BruteForce.row(test.filled(random))));
        for (int i = 0; i < faults.size(); i++) {
            BitSet detecting = oracle.tests(faults.get(i));
            int needed = Math.min(times[i], detecting.cardinality());
            detecting.and(applied);
            assertThat(generated.tests().statuses().get(i)).isEqualTo(oracle.status(faults.get(i)));
            assertThat(detecting.cardinality()).isGreaterThanOrEqualTo(needed);
            for (Fault other : diagnostic ? faults.subList(0, i) : List.<Fault>of()) {
                BitSet separating = oracle.separating(faults.get(i), other);
                assertThat(separating.intersects(applied)).isEqualTo(!separating.isEmpty());
            }
        }
    }

    @Property(tries = 60, seed = "1")
    void theSearchFindsTheSmallestSetAndNoBoundExceedsIt(@ForAll long seed) {
        Circuit circuit = RandomCircuits.of(new SplittableRandom(seed), 4, 14);
        List<Fault> faults = new FaultList(circuit).collapsed();
        int testable = mostDetected(circuit, faults, 16);
        int optimum = IntStream.rangeClosed(0, 16)
                .filter(size -> mostDetected(circuit, faults, size) == testable)
                .findFirst()
                .orElseThrow();
        Generated generated = Atpg.generate(
                circuit, faults, Recipe.of(Effort.MAX, 1), Budget.unlimited().withWorkLimit(2000));
        assertThat(generated.tests().vectors()).hasSize(optimum);
        assertThat(generated.bound().vectors()).isLessThanOrEqualTo(optimum);
    }

    @Property(tries = 30, seed = "1")
    void aLimitedSetDetectsTheMostFaults(@ForAll long seed) {
        Circuit circuit = RandomCircuits.of(new SplittableRandom(seed), 4, 14);
        List<Fault> faults = new FaultList(circuit).collapsed();
        int size = 1 + Math.floorMod(seed, 2);
        TestSet set = Atpg.generate(
                        circuit,
                        faults,
                        Recipe.of(Effort.NORMAL, 1).withMaxPatterns(size),
                        Budget.unlimited().withWorkLimit(1500))
                .tests();
        BruteForce oracle = new BruteForce(circuit);
        assertThat(set.vectors()).hasSizeLessThanOrEqualTo(size);
        assertThat(faults.stream()
                        .filter(fault -> set.vectors().stream().anyMatch(vector -> oracle.detects(vector, fault))))
                .hasSize(set.count(FaultStatus.DETECTED))
                .hasSize(mostDetected(circuit, faults, size));
    }

    @Property(tries = 4, seed = "1")
    void theThreadsDoNotChangeTheResult(@ForAll long seed) {
        Circuit circuit = RandomCircuits.of(new SplittableRandom(seed), 24, 400);
        List<Fault> faults = new FaultList(circuit).all();
        Recipe recipe = Recipe.of(Effort.MAX, seed).withDiagnostic(seed % 2 == 0);
        Budget one = Budget.unlimited().withWorkLimit(12_000);
        Budget three = Budget.unlimited().withWorkLimit(12_000).withThreads(3);
        assertThat(Atpg.generate(circuit, faults, recipe, three).tests())
                .isEqualTo(Atpg.generate(circuit, faults, recipe, one).tests());
        assertThat(three.work()).isEqualTo(one.work());
    }

    @Property(tries = 12, seed = "1")
    void theThreadsDoNotChangeAPrimalDualSetForMultipleFaults(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = RandomCircuits.of(random, 24, 200);
        List<Fault> faults = Stream.generate(() -> RandomCircuits.fault(circuit, random, 3))
                .limit(150)
                .distinct()
                .toList();
        Recipe recipe = Recipe.of(Effort.NORMAL, seed).withMethod(Recipe.Method.PRIMAL_DUAL);
        int work = random.nextInt(200, 2000);
        Budget one = Budget.unlimited().withWorkLimit(work);
        Budget four = Budget.unlimited().withWorkLimit(work).withThreads(4);
        assertThat(Atpg.generate(circuit, faults, recipe, four).tests())
                .isEqualTo(Atpg.generate(circuit, faults, recipe, one).tests());
        assertThat(four.work()).isEqualTo(one.work());
    }

    @Property(tries = 60, seed = "1")
    void cancellingAtAnyMomentLeavesOnlyTrueStatements(@ForAll long seed) {
        Circuit circuit = RandomCircuits.any(seed);
        BruteForce oracle = new BruteForce(circuit);
        List<Fault> faults = new FaultList(circuit).collapsed();
        AtomicInteger looks = new AtomicInteger(new SplittableRandom(seed).nextInt(400));
        Generated generated = Atpg.generate(
                circuit, faults, Recipe.of(Effort.MAX, 1), brief().withCancellation(() -> looks.decrementAndGet() < 0));
        for (int i = 0; i < faults.size(); i++) {
            Fault fault = faults.get(i);
            FaultStatus status = generated.tests().statuses().get(i);
            assertThat(status)
                    .isIn(oracle.status(fault), generated.complete() ? oracle.status(fault) : FaultStatus.UNDECIDED);
            if (status == FaultStatus.DETECTED) {
                assertThat(generated.tests().vectors()).anyMatch(vector -> oracle.detects(vector, fault));
            }
        }
    }

    @Property(tries = 6, seed = "1")
    void anInterruptedSearchIsRepeatedByItsWork(@ForAll long seed) {
        Circuit circuit = RandomCircuits.of(new SplittableRandom(seed), 24, 300);
        List<Fault> faults = new FaultList(circuit).collapsed();
        Budget counter = Budget.unlimited();
        AtomicInteger looks = new AtomicInteger(new SplittableRandom(seed).nextInt(200));
        Budget stopped = counter.withCancellation(() -> counter.work() > 2000 && looks.decrementAndGet() < 0);
        TestSet first = Atpg.generate(circuit, faults, Effort.MAX, 1, stopped);
        assertThat(Atpg.generate(
                        circuit, faults, Effort.MAX, 1, Budget.unlimited().withWorkLimit(counter.work())))
                .isEqualTo(first);
    }

    private static List<Fault> someFaults(Circuit circuit, SplittableRandom random) {
        return random.nextBoolean()
                ? new FaultList(circuit).collapsed()
                : Stream.generate(() -> RandomCircuits.fault(circuit, random, 3))
                        .limit(20)
                        .distinct()
                        .toList();
    }

    /** Over every set of this many of the circuit's 16 vectors. */
    private static int mostDetected(Circuit circuit, List<Fault> faults, int size) {
        BruteForce oracle = new BruteForce(circuit);
        int[] tests = faults.stream()
                .mapToInt(fault ->
                        oracle.tests(fault).stream().map(row -> 1 << row).sum())
                .toArray();
        int most = 0;
        for (int set = 0; set < 1 << 16; set++) {
            int detected = 0;
            for (int i = 0; i < tests.length && Integer.bitCount(set) == size; i++) {
                detected += (tests[i] & set) != 0 ? 1 : 0;
            }
            most = Math.max(most, detected);
        }
        return most;
    }
}
