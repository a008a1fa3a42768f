package faultline.server.editor.actions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.Fixture;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.testing.RandomNetlists;
import faultline.solver.fault.Fault;
import faultline.solver.testing.BruteForce;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TestActionsTest {
    private static final Budget BUDGET = Budget.unlimited();

    @Test
    void insertsATestOrTheClaimThatThereIsNone() {
        assertThat(generate(Fixture.SELECTOR, "p/0", "c/0", "y/0"))
                .isEqualTo(Fixture.SELECTOR
                        + "\n#@ ports a, b, s -> y\n#@ test t1 = 101 detects p/0, y/0\n#@ redundant c/0\n");
        assertThat(generate(Fixture.SELECTOR + "#@ constrain s = 0\n#@ redundant c/0", "p/0", "c/0"))
                .endsWith("#@ redundant c/0\n#@ untestable p/0\n");
    }

    @Test
    void keepsLineEndsAndPicksAnUnusedName() {
        assertThat(generate("INPUT(a)\r\nOUTPUT(a)\r\n#@ test t1 = 0\r\n\r\n", "a/0"))
                .isEqualTo(
                        "INPUT(a)\r\nOUTPUT(a)\r\n#@ ports a -> a\r\n#@ test t1 = 0\r\n#@ test t2 = 1 detects a/0\r\n\r\n");
    }

    @Property(tries = 25, seed = "1")
    void followingEveryLensLeavesNothingUndetectedAndNothingWrong(@ForAll long seed) {
        Fixture fixture = Fixture.of(RandomNetlists.any(seed) + (seed % 2 == 0 ? "#@ constrain i0 = 1\n" : ""));
        Design design = fixture.reviewed().design();
        Fixture after = Fixture.of(generate(
                fixture.snapshot().source().text(),
                design.names(design.allFaults()).toArray(String[]::new)));

        assertThat(after.reviewed().coverage().latest().orElseThrow().missed()).isZero();
        assertThat(after.errors()).isEmpty();
    }

    @Test
    void addsTheResponseThatEveryFillingGives() {
        Fixture fixture = Fixture.of(Fixture.SELECTOR + "#@ test t = (a=1, b=1) detects y/0 # both\n#@ test u = 1XX");
        assertThat(fixture.after(
                        EditTest.addResponse(fixture.reviewed(), "t", BUDGET).edits()))
                .contains("#@ test t = (a=1, b=1) -> (y=1) detects y/0 # both");
        assertThat(EditTest.addResponse(fixture.reviewed(), "u", BUDGET).edits())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "t = 011 detects a/1; t = 0X1 detects a/1",
                "t = (a=1, b=1, s=0) -> 1 detects c/0, y/0; ",
                "t = (a=0, b=1, s=1) -> 0; t = (a=0, b=1, s=1) -> 0",
                "t = (a=1, b=0, s=1) -> 1 distinguishes y/0, y/1; t = (a=1, s=1) -> 1 distinguishes y/0, y/1"
            })
    void shortensATestAndKeepsWhatItMustDo(String before, String after) {
        Fixture fixture = Fixture.of(Fixture.SELECTOR + "#@ test " + before);
        if (after == null) {
            assertThatThrownBy(() -> EditTest.shorten(fixture.reviewed(), "t", BUDGET))
                    .hasMessageContaining("meets every claim");
        } else {
            assertThat(fixture.after(
                            EditTest.shorten(fixture.reviewed(), "t", BUDGET).edits()))
                    .endsWith("#@ test " + after);
        }
    }

    @Test
    void differentiatesTwoFaultsOrClaimsThatTheyAreEquivalent() {
        Fixture fixture = Fixture.of(Fixture.SELECTOR);
        Change apart = Differentiate.of(fixture.reviewed(), List.of("p/0", "y/1"), BUDGET);
        assertThat(apart.message()).isEqualTo("The new test t1 tells p/0 and y/1 apart with 1 bit (proven shortest).");
        assertThat(fixture.after(apart.edits())).endsWith("#@ test t1 = X0X distinguishes p/0, y/1\n");
        assertThat(fixture.after(Differentiate.of(fixture.reviewed(), List.of("p/1", "q/1"), BUDGET)
                        .edits()))
                .endsWith("#@ equivalent p/1, q/1\n");
    }

    @Test
    void dropsOnlyTestsThatAddNothing() {
        String needed = "#@ test kept = 101\n#@ test seen = 101\n#@ observe p = seen -> 1\n";
        Fixture fixture = Fixture.of(Fixture.SELECTOR + needed + "#@ test cube = 1X1\n#@ test other = 001\n");
        assertThat(DropTests.of(fixture.reviewed(), BUDGET).message()).isEqualTo("Dropped kept, cube.");
        Fixture twice = Fixture.of(
                "INPUT(a)\nINPUT(b)\nOUTPUT(a)\n#@ require 2 detections of a/0\n#@ test p = 10\n#@ test q = 11\n#@ test r = 11\n");
        assertThat(twice.after(DropTests.of(twice.reviewed(), BUDGET).edits()))
                .endsWith("#@ test p = 10\n#@ test q = 11\n");
    }

    @ParameterizedTest
    @EnumSource(SetKind.class)
    void generatesAShortSetInline(SetKind kind) {
        Fixture fixture = Fixture.of(Fixture.SELECTOR + "#@ constrain c = 0\n");
        Change change = GenerateTests.of(fixture.snapshot(), kind, 2, BUDGET.withWorkLimit(10_000));
        Fixture after = Fixture.of(fixture.after(change.edits()));
        assertThat(after.reviewed().coverage().latest().orElseThrow().missed()).isZero();
        assertThat(after.errors()).isEmpty();
        assertThat(GenerateTests.of(after.snapshot(), SetKind.COMPLETE, 1, BUDGET)
                        .message())
                .isEqualTo("The tests already are a complete test set.");
    }

    @Test
    void eachKindOfSetKeepsItsPromise() {
        String text = Fixture.SELECTOR + "#@ test own = 1X1\n";
        assertThat(withSet(text, SetKind.N_DETECT, "#@ require 3 detections\n").errors())
                .isEmpty();
        assertThat(withSet(text + "#@ require 2 detections\n", SetKind.COMPLETE, "")
                        .errors())
                .isEmpty();
        assertThat(GenerateTests.of(
                                Fixture.of(Fixture.wideAnd(4)).snapshot(),
                                SetKind.SMALLEST,
                                1,
                                BUDGET.withWorkLimit(10_000))
                        .message())
                .isEqualTo("Added a smallest test set of 5 vectors (optimal).");

        Analysis diagnostic = withSet(text, SetKind.DIAGNOSTIC, "").reviewed();
        BruteForce oracle = new BruteForce(diagnostic.design().circuit());
        for (Fault a : diagnostic.faults()) {
            for (Fault b : diagnostic.faults()) {
                BitSet separating = oracle.separating(a, b);
                assertThat(separating.isEmpty()
                                || diagnostic.tests().stream()
                                        .anyMatch(test -> oracle.fillings(test.vector()).stream()
                                                .allMatch(separating::get)))
                        .isTrue();
            }
        }
    }

    private static Fixture withSet(String text, SetKind kind, String claim) {
        Fixture fixture = Fixture.of(text);
        return Fixture.of(fixture.after(
                        GenerateTests.of(fixture.snapshot(), kind, kind == SetKind.N_DETECT ? 3 : 1, BUDGET)
                                .edits())
                + claim);
    }

    @Test
    void putsALongSetInANewPatternFile(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("fixture.test"), "* the user's own");
        Fixture fixture = Fixture.in(Optional.of(folder), Fixture.wideAnd(30));
        Change change = GenerateTests.of(fixture.snapshot(), SetKind.COMPLETE, 1, BUDGET);
        String text = fixture.made(change).snapshot().source().text();
        assertThat(text).endsWith("#@ patterns \"fixture-2.test\"\n");
        assertThat(Fixture.in(Optional.of(folder), text)
                        .reviewed()
                        .coverage()
                        .latest()
                        .orElseThrow()
                        .missed())
                .isZero();
    }

    @Test
    void generatingAgainLeavesOneFileAndNoDuplicate(@TempDir Path folder) throws IOException {
        Fixture untested = Fixture.in(Optional.of(folder), Fixture.wideAnd(30));
        untested.made(GenerateTests.of(untested.snapshot(), SetKind.COMPLETE, 1, BUDGET));
        // As after an undo.
        Fixture again = Fixture.in(Optional.of(folder), Fixture.wideAnd(30));
        Fixture tested = again.made(GenerateTests.of(again.snapshot(), SetKind.COMPLETE, 1, BUDGET));
        Fixture more = tested.made(GenerateTests.of(tested.snapshot(), SetKind.N_DETECT, 3, BUDGET));
        assertThat(more.reviewed().tests()).hasSize(31);
        assertThat(more.snapshot().source().text()).containsOnlyOnce("#@");
        assertThat(folder.toFile().list()).containsExactly("fixture.test");

        String once = generate(Fixture.SELECTOR, "p/0");
        assertThat(generate(once, "p/0", "a->p/0")).isEqualTo(once);
    }

    @Test
    void aSmallestSetOffersToReplaceTheOldOne(@TempDir Path folder) throws IOException {
        Fixture inline = Fixture.of(
                Fixture.wideAnd(2) + "#@ test a = 00\n#@ test b = 00 -> 1\n#@ test c = 11 distinguishes y/0, y/1\n");
        Change change = GenerateTests.of(inline.snapshot(), SetKind.SMALLEST, 1, BUDGET.withWorkLimit(10_000));
        assertThat(inline.made(change).reviewed().tests()).map(GivenTest::name).containsExactly("c", "t1", "t2", "t3");
        assertThat(inline.made(change.consent().orElseThrow().otherwise())
                        .reviewed()
                        .tests())
                .hasSize(5);

        Files.writeString(
                folder.resolve("fixture.test"),
                "* Faultline generated these vectors for a complete test set\n1: 00 0\n");
        Files.writeString(
                folder.resolve("fixture-2.test"),
                "* Faultline generated these vectors for an N-detect test set\n1: 00 0\n");
        Files.writeString(folder.resolve("mine.test"), "1: 00 0\n");
        Fixture filed = Fixture.in(
                Optional.of(folder),
                Fixture.wideAnd(2)
                        + "#@ patterns \"mine.test\"\n#@ patterns \"fixture.test\"\n#@ patterns \"fixture-2.test\"\n");
        Fixture replaced =
                filed.made(GenerateTests.of(filed.snapshot(), SetKind.SMALLEST, 1, BUDGET.withWorkLimit(10_000)));
        assertThat(replaced.reviewed().tests()).hasSize(3);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("fixture.test", "mine.test");
        assertThat(GenerateTests.of(replaced.snapshot(), SetKind.SMALLEST, 1, BUDGET.withWorkLimit(10_000))
                        .isEmpty())
                .isTrue();
    }

    @Test
    void aTestThatFailsIsNoCoverageAndReplacesNoOtherTest() {
        Fixture fixture = Fixture.of(
                Fixture.wideAnd(2) + "#@ test wrong = 11 -> 0\n#@ test right = 11 -> 1\n#@ test also = 01 -> 1\n");
        assertThat(fixture.reviewed().coverage().latest().orElseThrow().missed())
                .isEqualTo(3);
        assertThat(DropTests.of(fixture.reviewed(), BUDGET).edits()).isEmpty();
        assertThat(GenerateTests.of(fixture.snapshot(), SetKind.COMPLETE, 1, BUDGET)
                        .message())
                .startsWith("The good circuit fails 2 tests, which Update the tests would mend. Added 2 more vectors");
    }

    private static String generate(String text, String... faults) {
        Fixture fixture = Fixture.of(text);
        return fixture.after(GenerateTest.of(fixture.snapshot().requireAnalysis(), List.of(faults), BUDGET)
                .edits());
    }
}
