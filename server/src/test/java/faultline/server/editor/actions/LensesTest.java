package faultline.server.editor.actions;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.text.SourceText;
import faultline.server.editor.Fixture;
import faultline.server.editor.snapshot.Snapshot;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LensesTest {
    @Test
    void countsTheFaultsAndMarksGatesWithUndetectedOnes() {
        assertThat(lenses(Fixture.of(
                        "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n#@ test t = 11\n#@ test u = 01 -> 0")))
                .containsExactly(
                        "1: 4 faults · 3 detected · 0 redundant · Generate tests for the other 1",
                        "2: Generate test",
                        "5: Active",
                        "5: Shorten",
                        "5: Add response",
                        "6: Make active",
                        "6: Shorten");
    }

    @Test
    void keepsLensesInPlaceWhileALineIsHalfWritten() {
        Fixture sound = Fixture.of(Fixture.SELECTOR);
        List<String> before = lenses(sound);
        Snapshot broken = sound.snapshot().withText(new SourceText("edited", Fixture.SELECTOR + "z = AN"));
        assertThat(Lenses.of(broken, Duration.ZERO))
                .hasSameSizeAs(before)
                .allMatch(lens -> lens.action().isEmpty())
                .first()
                .extracting(Lenses.Lens::title)
                .isEqualTo("Fault coverage waits for the errors to be fixed");
    }

    @Test
    void offersActionsForThePinAtTheCursor() {
        Fixture fixture = Fixture.of(Fixture.SELECTOR.replace("AND(a, s)", "AND(a, s$0)"));
        fixture.reviewed();
        assertThat(ActionMenu.at(
                        fixture.snapshot(), fixture.snapshot().source().span(fixture.cursor(), fixture.cursor())))
                .map(Action::title)
                .startsWith("Generate test", "Generate test for s->p/0", "Generate test for s->p/1");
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
