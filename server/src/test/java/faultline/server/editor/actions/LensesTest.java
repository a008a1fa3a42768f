package faultline.server.editor.actions;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.text.SourceText;
import faultline.server.editor.Fixture;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LensesTest {
    @Test
    void onlyTheFileHasALensAndGatesNameTheirFaultsInLine() {
        Fixture fixture =
                Fixture.of("INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n#@ test t = 11\n#@ test u = 01 -> 0");
        assertThat(lenses(fixture))
                .containsExactly("1: 4 faults · 3 detected · 0 redundant · Generate tests for the other 1");
        SourceText source = fixture.snapshot().source();
        assertThat(InlineActions.in(
                        fixture.snapshot(), source.span(0, source.text().length()), Duration.ZERO))
                .map(offer -> (source.lineOf(offer.offset()) + 1) + ": " + offer.label())
                .containsExactly("2: + test b/1", "5: ◂ active");
    }

    @Test
    void testsThatFailAskForAnUpdate() {
        assertThat(lenses(Fixture.of(Fixture.wideAnd(2) + "#@ test t = 11 -> 0\n")))
                .containsExactly("1: Tests fail: Update the tests", "1: 4 faults · 0 detected · 0 redundant");
    }

    @Test
    void theLensStaysWhileALineIsHalfWritten() {
        assertThat(Lenses.of(Fixture.of(Fixture.SELECTOR + "z = AN").snapshot(), Duration.ZERO))
                .map(Lenses.Lens::title)
                .containsExactly("Fault coverage waits for the errors to be fixed");
    }

    @Test
    void offersActionsForThePinAtTheCursor() {
        Fixture fixture = Fixture.of(Fixture.SELECTOR.replace("AND(a, s)", "AND(a, s$0)"));
        fixture.reviewed();
        assertThat(ActionMenu.at(
                        fixture.snapshot(), fixture.snapshot().source().span(fixture.cursor(), fixture.cursor())))
                .map(Action::title)
                .startsWith("Generate test for p/0", "Generate test for s->p/0", "Generate test for s->p/1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "#@ te$0st t = 101 detects p/0, y/0; 0; p/0 and y/0",
                "#@ redundant c/0, a->c$0/0; 0; a->c/0 and c/0",
                "#@ redundant c/0, $0p/0, q/0, y/0; 7; p/0 and q/0"
            })
    void offersToDifferentiateTheFaultsOnALineOrInASelection(String line, int selected, String pair) {
        Fixture fixture = Fixture.of(Fixture.SELECTOR + line);
        assertThat(ActionMenu.at(
                        fixture.snapshot(),
                        fixture.snapshot().source().span(fixture.cursor(), fixture.cursor() + selected)))
                .map(Action::title)
                .filteredOn(title -> title.startsWith("Differentiate"))
                .containsExactly("Differentiate " + pair);
    }

    private static List<String> lenses(Fixture fixture) {
        fixture.reviewed();
        return Lenses.of(fixture.snapshot(), Duration.ZERO).stream()
                .map(lens -> (lens.span().line() + 1) + ": " + lens.title())
                .toList();
    }
}
