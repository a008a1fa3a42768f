package faultline.server.jobs.claims;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.testing.BruteForce;
import faultline.solver.work.Budget;
import java.util.BitSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FaultClaimsTest {
    @Property(tries = 120, seed = "1")
    void redundantIgnoresConstraintsAndMasks(@ForAll long seed) {
        RandomDesign any = new RandomDesign(seed);
        BruteForce free = new BruteForce(any.circuit().unrestricted());
        Fault fault = any.fault(each -> any.oracle.tests(each).isEmpty());
        assertJudged(any.check("#@ redundant " + any.design.name(fault)), any, free.tests(fault));
    }

    @Property(tries = 120, seed = "1")
    void untestableHoldsExactlyWhenNoAllowedVectorDetects(@ForAll long seed) {
        RandomDesign any = new RandomDesign(seed);
        Fault dead = any.fault(each -> any.oracle.tests(each).isEmpty());
        Fault fault = any.fault();
        List<Fault> faults = any.oracle.tests(dead).isEmpty() ? List.of(dead, fault) : List.of(fault);
        assertJudged(any.check("#@ untestable " + any.list(faults)), any, any.oracle.tests(fault));
    }

    @Property(tries = 120, seed = "1")
    void equivalentHoldsExactlyWhenNoAllowedVectorSeparates(@ForAll long seed) {
        RandomDesign any = new RandomDesign(seed);
        Fault first = any.fault();
        Fault second = any.fault(each ->
                !each.equals(first) && any.oracle.separating(first, each).isEmpty());
        List<Fault> faults = any.random.nextBoolean()
                ? List.of(first, second)
                : List.of(first, any.design.representative(first), second);
        assertJudged(any.check("#@ equivalent " + any.list(faults)), any, any.oracle.separating(first, second));
    }

    /** The claim holds if no row refutes it. Else its counterexample does, and its fix leaves only true claims. */
    private static void assertJudged(ClaimResult result, RandomDesign any, BitSet refuting) {
        assertThat(result.status()).isEqualTo(refuting.isEmpty() ? ClaimStatus.HOLDS : ClaimStatus.FAILS);
        for (ClaimProblem finding : result.findings()) {
            Cube counterexample = finding.counterexample().orElseThrow();
            assertThat(any.oracle.fillings(counterexample).stream()).allMatch(refuting::get);
            assertThat(finding.problem().message()).contains(counterexample.toString());
            assertThat(RandomDesign.after(finding.fixes(Budget.unlimited()).get(0)))
                    .isNotEmpty()
                    .allMatch(fixed -> fixed.status() == ClaimStatus.HOLDS);
        }
    }
}
