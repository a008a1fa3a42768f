package faultline.server.editor.markers;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.server.editor.Fixture;
import faultline.server.editor.hover.ValueHints;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.BackgroundCheck;
import faultline.server.editor.snapshot.Focus;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.edits.Edit;
import faultline.server.jobs.Coverage;
import faultline.server.jobs.FaultProofs;
import faultline.server.testing.RandomNetlists;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.testing.BruteForce;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MarkersTest {
    @Test
    void hintsAtARedundantFaultOnItsGateOrPin() {
        Fixture gate = Fixture.of(Fixture.SELECTOR);
        assertThat(gate.marking(Markers.found(gate.reviewed(), true).stream().map(Problem::span)))
                .isEqualTo(Fixture.SELECTOR.replace("c = ", "[c] = "));
        assertThat(Markers.found(gate.reviewed(), false)).isEmpty();
        Fixture pin = Fixture.of("INPUT(a)\nOUTPUT(y)\ny = AND(a, a)");
        assertThat(pin.marking(Markers.found(pin.reviewed(), true).stream().map(Problem::span)))
                .endsWith("y = AND([a], [a])");
    }

    @Test
    void partsAndPlainClaimsComeBeforeAnythingAboutAllFaults() {
        Analysis analysis = Fixture.of(
                        Fixture.SELECTOR + "#@ require coverage 100\n#@ redundant c/0\n#@ observe p = 111 -> 0\n")
                .snapshot()
                .requireAnalysis();
        List<String> steps = new ArrayList<>();
        new BackgroundCheck(
                        analysis,
                        Budget.unlimited(),
                        Duration.ofMinutes(1),
                        () -> steps.add(analysis.claims().latest().orElseThrow().stream()
                                        .map(result -> result.claim().span().line())
                                        .toList()
                                + (analysis.parts().latest().isPresent() ? " parts" : "")
                                + (analysis.coverage().latest().isPresent() ? " coverage" : "")))
                .run();
        assertThat(steps.stream().distinct())
                .containsSubsequence("[10]", "[10] parts", "[9, 10] parts", "[9, 10] parts coverage");
    }

    @Test
    void keepsProofsOnlyWhileTheCircuitStaysTheSame() {
        Snapshot first = Fixture.of(Fixture.SELECTOR).snapshot();
        FaultProofs proofs = first.requireAnalysis().proofs();
        assertThat(proofsAfter(first, Fixture.SELECTOR.replace("c", "both") + "#@ test t = 000"))
                .isSameAs(proofs);
        assertThat(proofsAfter(first, Fixture.SELECTOR + "#@ constrain a = 1")).isNotSameAs(proofs);
    }

    @Property(tries = 60, seed = "1")
    void coverageAfterAnEditAgreesWithBruteForce(@ForAll long seed) {
        String before = RandomNetlists.any(seed);
        Fixture earlier = Fixture.of(before);
        int width = earlier.reviewed().design().circuit().inputCount();
        SplittableRandom random = new SplittableRandom(seed);
        Cube test = Cube.of(width, bit -> random.nextInt(3));
        String after = before.replaceFirst("= N?AND", "= NOR") + "#@ test t = " + test;
        Analysis analysis = new Fixture(earlier.snapshot().withText(new SourceText("edited", after)), 0).reviewed();

        assertThat(analysis.faults()).isEqualTo(analysis.design().faults());
        BruteForce oracle = new BruteForce(analysis.design().circuit());
        Coverage coverage = analysis.coverage().latest().orElseThrow();
        for (Fault fault : analysis.design().allFaults()) {
            boolean missed = oracle.status(fault) == FaultStatus.DETECTED && !oracle.detects(test, fault);
            assertThat(coverage.status(fault)).isEqualTo(missed ? FaultStatus.UNDETECTED : oracle.status(fault));
        }
    }

    @Test
    void showsValuesAndWhereTheActiveFaultChangesThem() {
        assertThat(withHints(Fixture.SELECTOR + "#@ test t = 1X1", "s->p/0")).startsWith("""
                INPUT(a:1)
                INPUT(b:0)
                INPUT(s:1)
                OUTPUT(y:1→0)
                n:0 = NOT(s)
                p:1→0 = AND(a, s:1→0)
                q:0 = AND(b, n)
                c:0 = AND(a, b)
                y:1→0 = OR(p, q, c)
                """);
    }

    @Test
    void showsValuesWithoutATestOnlyForAnActiveFault() {
        assertThat(withHints(Fixture.SELECTOR, "gone/0")).isEqualTo(Fixture.SELECTOR);
        assertThat(withHints(Fixture.SELECTOR, "q/0")).contains("OUTPUT(y:1→0)");
    }

    private static FaultProofs proofsAfter(Snapshot snapshot, String text) {
        return snapshot.withText(new SourceText("edited", text))
                .requireAnalysis()
                .proofs();
    }

    private static String withHints(String text, String fault) {
        Fixture fixture = Fixture.of(text);
        SourceText source = fixture.snapshot().source();
        Snapshot focused = fixture.snapshot().withFocus(Focus.NONE.withFault(Optional.of(fault)));
        return fixture.after(ValueHints.in(focused, source.span(0, text.length()), Budget.unlimited()).stream()
                .map(hint -> Edit.insert(source, hint.offset(), ":" + hint.label()))
                .toList());
    }
}
