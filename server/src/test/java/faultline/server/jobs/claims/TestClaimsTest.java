package faultline.server.jobs.claims;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import faultline.server.testing.Faultline;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Ternary;
import faultline.solver.testing.BruteForce;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;

@StatisticsReport(onFailureOnly = true)
class TestClaimsTest {
    @Property(tries = 200, seed = "1")
    void detectionsHoldExactlyWhenEveryFillingDetects(@ForAll long seed) {
        RandomDesign any = new RandomDesign(seed);
        Cube cube = any.cube();
        Fault fault = any.fault(each -> any.oracle.detects(cube, each));
        String vector = any.random.nextBoolean()
                ? cube.toString()
                : any.design.vectors().named(cube.toString());
        ClaimResult result = any.check("#@ test t = " + vector + " detects " + any.design.name(fault));
        assertJudged(result, any, cube, any.oracle.tests(fault));
        assertRegenerated(result, !any.oracle.tests(fault).isEmpty());
    }

    @Property(tries = 200, seed = "1")
    void distinctionsHoldExactlyWhenEveryFillingSeparatesEveryPair(@ForAll long seed) {
        RandomDesign any = new RandomDesign(seed);
        Cube cube = any.cube();
        List<Fault> faults = Stream.generate(() -> any.fault(each -> any.oracle.detects(cube, each)))
                .limit(any.random.nextInt(2, 4))
                .toList();
        BitSet separating = any.oracle.separating(faults.get(0), faults.get(1));
        faults.stream()
                .skip(2)
                .forEach(third ->
                        faults.subList(0, 2).forEach(other -> separating.and(any.oracle.separating(other, third))));
        ClaimResult result = any.check("#@ test t = " + cube + " distinguishes " + any.list(faults));
        assertJudged(result, any, cube, separating);
        assertRegenerated(result, !separating.isEmpty());
    }

    @Property(tries = 200, seed = "1")
    void responsesHoldExactlyWhenEveryFillingGivesTheComparedBits(@ForAll long seed) {
        RandomDesign any = new RandomDesign(seed);
        Cube cube = any.cube();
        Cube some = Ternary.response(any.circuit(), cube.filled(any.random), Fault.NONE);
        Cube expected = Cube.of(
                some.width(),
                bit -> any.random.nextInt(3) == 0 ? Cube.X : some.get(bit) ^ (any.random.nextInt(12) == 0 ? 1 : 0));
        BitSet right = any.oracle.rowsWhere(row -> any.oracle.isAllowed(row)
                && Arrays.stream(expected.specified())
                        .allMatch(bit -> any.circuit().isMasked(bit)
                                || any.oracle.response(row, Fault.NONE).get(bit) == (expected.get(bit) == 1)));
        ClaimResult result = any.check("#@ test t = " + cube + " -> " + expected);
        assertJudged(result, any, cube, right);
        for (ClaimProblem finding : result.findings()) {
            assertThat(RandomDesign.after(finding.fixes(Budget.unlimited()).get(0))
                            .get(0)
                            .problems())
                    .noneMatch(
                            problem -> problem.code().equals(finding.problem().code()));
        }
    }

    @Property(tries = 200, seed = "1")
    void confirmsCubesThatThreeValuedSimulationCannot(@ForAll long seed) {
        RandomDesign any = new RandomDesign(seed);
        Cube cube = RandomCircuits.cube(any.circuit(), any.random);
        Cube good = Ternary.response(any.circuit(), cube, Fault.NONE);
        List<Fault> hidden = any.design.allFaults().stream()
                .filter(fault -> any.oracle.detects(cube, fault)
                        && !good.conflictsWith(Ternary.response(any.circuit(), cube, fault)))
                .toList();
        Statistics.collect(hidden.isEmpty());
        Statistics.coverage(seen -> seen.check(false).percentage(share -> share > 10));
        if (!hidden.isEmpty()) {
            assertThat(any.check("#@ test t = " + cube + " detects " + any.list(hidden))
                            .status())
                    .isEqualTo(ClaimStatus.HOLDS);
        }
    }

    @Test
    void findsTheOneFillingInBillionsThatFails() {
        List<String> inputs = IntStream.range(0, 40).mapToObj(i -> "i" + i).toList();
        String netlist = inputs.stream().map(input -> "INPUT(" + input + ")\n").collect(Collectors.joining())
                + "OUTPUT(y)\ny = AND(" + String.join(", ", inputs) + ")\n#@ test t = () -> 0 detects y/1\n";
        assertThat(findings(netlist))
                .hasSize(2)
                .allMatch(finding -> finding.counterexample().equals(Optional.of(Cube.parse("1".repeat(40)))));
    }

    @Test
    void regeneratingKeepsCommentsLineEndsAndWhatAPartWasObservedUnder() {
        String circuit = "INPUT(a)\r\nINPUT(b)\r\nOUTPUT(y)\r\ny = AND(a, b)\r\n";
        List<Fix> fixes = findings(
                        circuit + "#@ test t = (a=1, b=0) -> (y=0) detects y/0, a/0 # why\r\n#@ observe p = t -> 1\r\n")
                .get(0)
                .fixes(Budget.unlimited());
        assertThat(fixes.stream()
                        .map(fix -> Edit.apply(fix.edits().get(0).span().source(), fix.edits())))
                .containsExactly(
                        circuit
                                + "#@ test t = (a=1, b=1) -> (y=1) detects y/0, a/0 # why\r\n#@ observe p = (a=1, b=0) -> 1\r\n",
                        circuit + "#@ test t = (a=1, b=0) -> (y=0) detects a/0 # why\r\n#@ observe p = t -> 1\r\n");
    }

    private static List<ClaimProblem> findings(String netlist) {
        return Claims.check(Faultline.design(netlist), path -> path.source(), Budget.unlimited())
                .get(0)
                .findings();
    }

    /** The claim holds if every filling is among the good rows, and each counterexample is a filling that is not. */
    private static void assertJudged(ClaimResult result, RandomDesign any, Cube cube, BitSet good) {
        BitSet bad = any.oracle.fillings(cube);
        bad.andNot(good);
        Statistics.collect(bad.isEmpty());
        Statistics.coverage(seen -> {
            seen.check(true).percentage(share -> share > 8);
            seen.check(false).percentage(share -> share > 8);
        });
        assertThat(result.status()).isEqualTo(bad.isEmpty() ? ClaimStatus.HOLDS : ClaimStatus.FAILS);
        for (ClaimProblem finding : result.findings()) {
            Cube filling = finding.counterexample().orElseThrow();
            assertThat(filling.isFull() && bad.get(BruteForce.row(filling))).isTrue();
            assertThat(finding.problem().message()).contains(cube.isFull() ? "test t" : filling.toString());
        }
    }

    private static void assertRegenerated(ClaimResult result, boolean possible) {
        for (ClaimProblem finding : result.findings()) {
            List<Fix> fixes = finding.fixes(Budget.unlimited());
            assertThat(fixes.stream().anyMatch(fix -> fix.title().startsWith("Regenerate")))
                    .isEqualTo(possible);
            for (Fix fix : fixes) {
                ClaimResult fixed = RandomDesign.after(fix).get(0);
                if (fix.title().startsWith("Regenerate")) {
                    assertThat(fixed.status()).isEqualTo(ClaimStatus.HOLDS);
                } else {
                    assertThat(fixed.findings())
                            .hasSizeLessThan(result.findings().size());
                }
            }
        }
    }
}
