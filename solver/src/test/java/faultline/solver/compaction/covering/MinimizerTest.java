package faultline.solver.compaction.covering;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MinimizerTest {
    @Property(tries = 120, seed = "1")
    void everyMethodKeepsEveryDetectionAndExactEqualsBruteForce(@ForAll long seed) {
        check(seed, false, false);
    }

    @Property(tries = 120, seed = "2")
    void soItIsWithEveryDistinction(@ForAll long seed) {
        check(seed, true, false);
    }

    @Property(tries = 120, seed = "3")
    void soItIsWithCubesThatOverlap(@ForAll long seed) {
        check(seed, seed % 4 == 0, true);
    }

    @Property(tries = 60, seed = "4")
    void aBudgetThatEndsAtAnyMomentLosesNothing(@ForAll long seed) {
        Case given = new Case(seed, seed % 2 == 0, false);
        SplittableRandom random = new SplittableRandom(seed);
        for (Method method : Method.values()) {
            AtomicInteger looks = new AtomicInteger(random.nextInt(120));
            Budget cancelled = Budget.unlimited().withCancellation(() -> looks.decrementAndGet() < 0);
            long work = random.nextInt(60);
            Subset limited = given.minimize(method, Budget.unlimited().withWorkLimit(work));
            Subset stopped = given.minimize(method, cancelled);

            assertThat(given.losesNothing(stopped.kept())).isTrue();
            assertThat(stopped.poolBound()).isLessThanOrEqualTo(given.optimum());
            assertThat(given.losesNothing(limited.kept())).isTrue();
            assertThat(given.minimize(method, Budget.unlimited().withThreads(3).withWorkLimit(work)))
                    .isEqualTo(limited);
        }
    }

    @Property(tries = 60, seed = "6")
    void aModelWithRoomForFewRowsAtATimeStillEndsAtTheOptimum(@ForAll long seed) {
        Case given = new Case(seed, false, seed % 2 == 0);
        Budget budget = Budget.unlimited();
        List<Cube> tests = given.pool.stream().distinct().toList();
        DetectionNeeds needs = new DetectionNeeds(
                new FaultSimulation(given.circuit, given.faults, 1),
                tests,
                given.required,
                Math.floorMod(seed, 20),
                budget);

        Subset subset = new Selection(
                        tests.size(),
                        Selection.all(tests.size()),
                        needs.firstRows(budget),
                        List.of(needs),
                        seed,
                        budget)
                .run(Method.EXACT);

        assertThat(given.losesNothing(
                        subset.of(tests).stream().map(given.pool::indexOf).toList()))
                .isTrue();
        assertThat(subset.kept()).hasSize(given.optimum());
    }

    @Property(tries = 60, seed = "5")
    void thePrimalDualLoopKeepsEveryDetectionAndNeverGrowsASet(@ForAll long seed) {
        Case given = new Case(seed, false, false);
        List<Cube> start = given.pool.stream().distinct().toList();

        List<Cube> shrunk = PrimalDual.shrink(
                        given.circuit, given.faults, given.required, start, seed, Budget.unlimited())
                .vectors();

        assertThat(shrunk).doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(given.optimum());
        for (int i = 0; i < given.faults.size(); i++) {
            Fault fault = given.faults.get(i);
            Predicate<Cube> detects = vector -> given.truth.detects(vector, fault);
            assertThat(shrunk.stream().filter(detects).count())
                    .isGreaterThanOrEqualTo(Math.min(
                            given.required[i], start.stream().filter(detects).count()));
        }
        assertThat(PrimalDual.shrink(
                                given.circuit,
                                given.faults,
                                given.required,
                                start,
                                seed,
                                Budget.unlimited().withThreads(3))
                        .vectors())
                .isEqualTo(shrunk);
    }

    private static void check(long seed, boolean diagnostic, boolean cubes) {
        Case given = new Case(seed, diagnostic, cubes);
        int optimum = given.optimum();
        for (Method method : Method.values()) {
            Subset subset = given.minimize(method, Budget.unlimited());

            assertThat(given.losesNothing(subset.kept())).as("%s", method).isTrue();
            assertThat(subset.poolBound()).as("%s", method).isLessThanOrEqualTo(optimum);
            assertThat(subset.lpBound().orElse(0)).isLessThan(optimum + 1e-6);
            if (method == Method.EXACT) {
                assertThat(subset.kept()).hasSize(optimum);
                assertThat(subset.isOptimalInPool()).isTrue();
            }
        }
    }

    /** A pool small enough to try every subset, each of which is a mask of bits. */
    private static final class Case {
        final Circuit circuit;
        final BruteForce truth;
        final List<Fault> faults;
        final int[] required;
        final List<Cube> pool;
        private final boolean diagnostic;
        private final int[] detecting;
        private final Set<Integer> separating = new HashSet<>();
        /** For each subset, the most of its tests of which every two are distinct. */
        private final int[] distinct;

        Case(long seed, boolean diagnostic, boolean cubes) {
            SplittableRandom random = new SplittableRandom(seed);
            this.diagnostic = diagnostic;
            circuit = RandomCircuits.any(seed);
            truth = new BruteForce(circuit);
            faults = Stream.concat(
                            new FaultList(circuit).collapsed().stream(),
                            Stream.of(RandomCircuits.fault(circuit, random, 3)))
                    .toList();
            required = random.ints(faults.size(), 1, random.nextInt(2, 5)).toArray();
            pool = Stream.generate(() -> Cube.of(
                            circuit.inputCount(), bit -> cubes && random.nextInt(4) == 0 ? Cube.X : random.nextInt(2)))
                    .limit(random.nextInt(0, 14))
                    .toList();
            detecting = faults.stream()
                    .mapToInt(fault -> testsWhere(test -> truth.detects(test, fault)))
                    .toArray();
            distinct = new int[1 << pool.size()];
            for (int mask = 1; mask < distinct.length; mask++) {
                int others = testsWhere(pool.get(Integer.numberOfTrailingZeros(mask))::conflictsWith);
                distinct[mask] = Math.max(distinct[mask & (mask - 1)], 1 + distinct[mask & others]);
            }
            if (diagnostic) {
                List<Fault> parts =
                        Stream.concat(Stream.of(Fault.NONE), faults.stream()).toList();
                parts.forEach(a -> parts.forEach(b -> separating.add(testsWhere(test -> separates(test, a, b)))));
                separating.remove(0);
            }
        }

        Subset minimize(Method method, Budget budget) {
            Minimizer minimizer = new Minimizer(circuit, faults).requiring(required);
            return (diagnostic ? minimizer.keepingResolution(cube -> cube.filled(false)) : minimizer)
                    .minimize(pool, method, 1, budget);
        }

        boolean losesNothing(List<Integer> kept) {
            return losesNothing(kept.stream().mapToInt(test -> 1 << test).sum());
        }

        int optimum() {
            return IntStream.range(0, distinct.length)
                    .filter(this::losesNothing)
                    .map(Integer::bitCount)
                    .min()
                    .orElseThrow();
        }

        private boolean losesNothing(int mask) {
            for (int i = 0; i < detecting.length; i++) {
                if (distinct[mask & detecting[i]] < Math.min(required[i], distinct[detecting[i]])) {
                    return false;
                }
            }
            return separating.stream().allMatch(tests -> (tests & mask) != 0);
        }

        private boolean separates(Cube test, Fault a, Fault b) {
            int row = BruteForce.row(test);
            return truth.isAllowed(row) && !truth.response(row, a).equals(truth.response(row, b));
        }

        private int testsWhere(Predicate<Cube> holds) {
            return IntStream.range(0, pool.size())
                    .filter(test -> holds.test(pool.get(test)))
                    .map(test -> 1 << test)
                    .sum();
        }
    }
}
