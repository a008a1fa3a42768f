package faultline.server.editor.actions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faultline.server.editor.Fixture;
import faultline.solver.work.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An action honours what the file's other lines demand. */
class RequirementsTest {
    private static final String GATES =
            "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\nOUTPUT(z)\ny = AND(a, b)\nz = NOT(c)\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#@ test t = 110 detects z/0\n#@ require coverage 30\n",
                "#@ test t = 110 detects z/0\n#@ require 1 detection of y/0\n",
                "#@ test t = 110\n#@ test u = 111\n#@ require 2 detections of y/0\n",
                "#@ test t = 110 detects y/0\n#@ test u = 111\n#@ require 2 detections of y/0\n"
            })
    void shorteningBreaksNoRequirement(String lines) {
        Fixture fixture = Fixture.of(GATES + lines);
        assertThat(fixture.errors()).isEmpty();
        Change change = EditTest.shorten(fixture.reviewed(), "t", Budget.unlimited());
        assertThat(Fixture.of(fixture.after(change.edits())).errors()).isEmpty();
    }

    @Test
    void shorteningFreesTheBitsThatNoRequirementNeeds() {
        Fixture fixture = Fixture.of(GATES + "#@ test t = 000 detects z/0\n#@ require 1 detection of y/1\n");
        Change change = EditTest.shorten(fixture.reviewed(), "t", Budget.unlimited());
        assertThat(fixture.after(change.edits())).containsPattern("t = (0X0|X00) ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"#@ constrain q = 1", "#@ constrain a =", "#@ mask a", "#@ dialect low"})
    void theSolverWaitsForABrokenLineThatWouldChangeTheirAnswer(String line) {
        assertThat(Fixture.of(GATES + "#@ mask y\n#@ test t = 0").snapshot().analysis())
                .isPresent();
        assertThatThrownBy(Fixture.of(GATES + line).snapshot()::requireAnalysis)
                .hasMessageContaining("waits for the errors");
    }

    @Test
    void aGeneratedSetDetectsAMultipleFaultAsOftenAsRequired() {
        Fixture fixture = Fixture.of(GATES + "#@ require 6 detections of {a/1, b/1}\n");
        Change change = GenerateTests.of(fixture.snapshot(), SetKind.COMPLETE, 1, Budget.unlimited());
        assertThat(Fixture.of(fixture.after(change.edits())).errors()).isEmpty();
    }
}
