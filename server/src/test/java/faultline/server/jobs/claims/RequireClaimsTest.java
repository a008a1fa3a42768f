package faultline.server.jobs.claims;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RequireClaimsTest {
    @Property(tries = 80, seed = "1")
    void coverageIsComparedExactly(@ForAll long seed) {
        RandomDesign any = new RandomDesign(seed);
        List<Cube> tests =
                Stream.generate(any::cube).limit(any.random.nextInt(12)).toList();
        List<Fault> testable = any.design.faults().stream()
                .filter(fault -> !any.oracle.tests(fault).isEmpty())
                .toList();
        long detected = testable.stream()
                .filter(fault -> tests.stream().anyMatch(test -> any.oracle.detects(test, fault)))
                .count();
        BigDecimal reached = testable.isEmpty()
                ? BigDecimal.valueOf(100)
                : BigDecimal.valueOf(100 * detected).divide(BigDecimal.valueOf(testable.size()), 3, RoundingMode.DOWN);
        assertThat(any.check(lines(tests) + "#@ require coverage " + reached).status())
                .isEqualTo(ClaimStatus.HOLDS);
        if (detected < testable.size()) {
            ClaimResult result =
                    any.check(lines(tests) + "#@ require coverage " + reached.add(new BigDecimal("0.001")) + "%");
            assertThat(result.status()).isEqualTo(ClaimStatus.FAILS);
            assertThat(result.problems().get(0).message()).contains(detected + " of " + testable.size());
            assertMended(result);
        }
    }

    @Property(tries = 120, seed = "1")
    void detectionsAreDistinctOrAllThatExist(@ForAll long seed) {
        RandomDesign any = new RandomDesign(seed);
        List<Cube> tests =
                Stream.generate(any::cube).limit(any.random.nextInt(30)).toList();
        int times = any.random.nextInt(1, 4);
        boolean listed = any.random.nextInt(3) > 0;
        List<Fault> faults = listed ? List.of(any.fault(), any.fault()) : any.design.faults();
        List<Fault> wanting = faults.stream()
                .filter(fault -> !hasDistinct(
                        tests.stream()
                                .filter(test -> any.oracle.detects(test, fault))
                                .toList(),
                        Math.min(times, any.oracle.tests(fault).cardinality())))
                .toList();
        ClaimResult result = any.check(
                lines(tests) + "#@ require " + times + " detections" + (listed ? " of " + any.list(faults) : ""));
        assertThat(result.status()).isEqualTo(wanting.isEmpty() ? ClaimStatus.HOLDS : ClaimStatus.FAILS);
        assertThat(result.findings()).hasSize(listed ? wanting.size() : Math.min(1, wanting.size()));
        for (int i = 0; i < result.findings().size(); i++) {
            Cube unused = result.findings().get(i).counterexample().orElseThrow();
            assertThat(tests).doesNotContain(unused);
            assertThat(any.oracle.detects(unused, wanting.get(i))).isTrue();
        }
        if (!wanting.isEmpty()) {
            assertMended(result);
        }
    }

    private static boolean hasDistinct(List<Cube> tests, int count) {
        return count == 0
                || tests.stream()
                        .anyMatch(test -> hasDistinct(
                                tests.stream().filter(test::conflictsWith).toList(), count - 1));
    }

    private static String lines(List<Cube> tests) {
        return IntStream.range(0, tests.size())
                .mapToObj(i -> "#@ test t" + i + " = " + tests.get(i) + "\n")
                .collect(Collectors.joining());
    }

    /** The requirement and every line that the fix adds after it hold. */
    private static void assertMended(ClaimResult result) {
        assertThat(RandomDesign.after(
                        result.findings().get(0).fixes(Budget.unlimited()).get(0)))
                .filteredOn(fixed ->
                        fixed.claim().span().start() >= result.claim().span().start())
                .hasSizeGreaterThan(1)
                .allMatch(fixed -> fixed.status() == ClaimStatus.HOLDS);
    }
}
