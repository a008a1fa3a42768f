package faultline.server.editor.actions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.editor.Fixture;
import faultline.server.editor.markers.Markers;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.edits.Edit;
import faultline.server.testing.RandomNetlists;
import faultline.solver.fault.Fault;
import faultline.solver.testing.BruteForce;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartActionsTest {
    private static final Budget BUDGET = Budget.unlimited();
    private static final String FAILING = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n#@ observe die = 01 -> 1\n";

    @Test
    void marksTheSuspectsAndWritesOrReplacesTheDiagnosis() {
        Fixture fixture = Fixture.of(FAILING + "# the end\n");
        assertThat(fixture.marking(
                        Markers.found(fixture.reviewed(), false).stream().map(Problem::span)))
                .startsWith("INPUT([a])\nINPUT(b)\nOUTPUT(y)\n[y] = ");
        assertThat(fixture.after(Diagnose.of(fixture.snapshot(), "die", BUDGET).edits()))
                .isEqualTo(FAILING + "#@ diagnosis die = a/1 | y/1\n# the end\n");

        Fixture wrong = Fixture.of(FAILING + "#@ diagnosis die = b/0 # a guess\n#@ diagnosis die = b/1\n");
        assertThat(wrong.after(Diagnose.of(wrong.snapshot(), "die", BUDGET).edits()))
                .isEqualTo(FAILING + "#@ diagnosis die = a/1 | y/1 # a guess\n");
    }

    @Test
    void asksForTheAnswerOfARealPart() {
        Fixture fixture = Fixture.of(FAILING);
        Change change = NextTest.of(fixture.snapshot(), "die", BUDGET);
        assertThat(fixture.after(change.edits())).containsPattern("-> 1\n#@ test t1 = [01]0 distinguishes a/1, y/1\n$");
        assertThat(change.message()).endsWith("Apply it, and add: #@ observe die = t1 -> RESPONSE");
    }

    @Test
    void diagnosesALogOnceHoweverOftenItIsAsked(@TempDir Path folder) throws IOException {
        Path patterns = Files.writeString(folder.resolve("and.test"), "1: 11 1\n2: 01 0\n3: 00 0\n");
        Path log =
                Files.writeString(Files.createDirectory(folder.resolve("lot 7")).resolve("fails.csv"), "2,y\n");
        Snapshot snapshot = Fixture.in(Optional.of(folder), "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n")
                .snapshot();
        for (int run = 0; run < 2; run++) {
            snapshot = after(snapshot, Diagnose.ofLog(snapshot, log, Optional.of(patterns), BUDGET));
            assertThat(snapshot.source().text())
                    .endsWith(
                            "(a, b)\n\n#@ observe part1 from \"lot 7/fails.csv\" against \"and.test\"\n#@ diagnosis part1 = a/1\n");
        }
    }

    @Test
    void saysWhenThereIsNothingToDiagnose() {
        Fixture passing = Fixture.of(FAILING.replace("-> 1", "-> 0"));
        assertThat(Diagnose.of(passing.snapshot(), "die", BUDGET))
                .isEqualTo(Change.none("The part die passes: it answered as the good circuit does."));
        assertThatThrownBy(() -> InjectFault.of(
                        Fixture.of(Fixture.SELECTOR).snapshot(), Optional.of("c/0"), new SplittableRandom(1), BUDGET))
                .hasMessage("no vector is known to fail with c/0: it is redundant");
    }

    @Property(tries = 30, seed = "1")
    void nextTestsEndAtTheInjectedFault(@ForAll long seed) {
        Snapshot start = Fixture.of(RandomNetlists.classic(seed)).snapshot();
        Snapshot snapshot = after(start, InjectFault.of(start, Optional.empty(), new SplittableRandom(seed), BUDGET));
        snapshot = after(snapshot, Diagnose.of(snapshot, "part1", BUDGET));
        Change next = NextTest.of(snapshot, "part1", BUDGET);
        while (!next.edits().isEmpty()) {
            snapshot = after(snapshot, next);
            assertThat(new Fixture(snapshot, 0).errors()).isEmpty();
            next = NextTest.of(snapshot, "part1", BUDGET);
        }
        assertThat(next.message())
                .contains("The secret fault was "
                        + start.cache().faultOfVirtualPart("part1").orElseThrow());
        Fixture end = new Fixture(after(snapshot, Diagnose.of(snapshot, "part1", BUDGET)), 0);

        assertThat(end.errors()).isEmpty();
        Design design = end.reviewed().design();
        List<FaultSyntax> suspects = end.netlist()
                .soundAnnotations(Annotation.Diagnosis.class)
                .get(0)
                .faults();
        assertThat(suspects).hasSize(1);
        Fault injected = design.fault(start.cache().faultOfVirtualPart("part1").orElseThrow());
        assertThat(new BruteForce(design.circuit())
                        .separating(injected, design.fault(suspects.get(0)))
                        .cardinality())
                .isZero();
    }

    private static Snapshot after(Snapshot snapshot, Change change) {
        return snapshot.withText(new SourceText("edited", Edit.apply(snapshot.source(), change.edits())));
    }
}
