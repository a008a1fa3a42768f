package faultline.server.jobs.claims;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.text.InputException;
import faultline.server.design.NeighbourFiles;
import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import faultline.server.testing.Faultline;
import faultline.solver.work.Budget;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartClaimsTest {
    /** y is wrongly 1 in the part, which a/1 and y/1 explain; n/0 is equivalent to y/1. */
    private static final String OBSERVED = """
            INPUT(a)
            INPUT(b)
            INPUT(c)
            OUTPUT(y)
            OUTPUT(c)
            n = NAND(a, b)
            y = NOT(n)
            #@ observe p = 010 -> 10
            """;

    private static final NeighbourFiles NO_FILES = path -> {
        throw new InputException(path.span(), "unreadable-file", "no such file");
    };

    @ParameterizedTest
    @ValueSource(strings = {"a/1 | y/1", "n/0 | a/1", "a/1 | n/0 | y/1"})
    void holdsUpToEquivalence(String suspects) {
        ClaimResult result = check(OBSERVED + "#@ diagnosis p = " + suspects);
        assertThat(result.status()).isEqualTo(ClaimStatus.HOLDS);
        assertThat(result.findings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            a/1 | b/1 | y/1          ; FAILS ; b/1 does not explain p: in the observation on line 8 it would give y=0 (not 1)
            b/0                      ; FAILS ; b/0 does not explain p
            a/1 | y/1 | {a/1, c/0}   ; FAILS ; {a/1, c/0} is not a smallest explanation
            {y/1, c/0}               ; FAILS ; a/1 explains p too
            n/0                      ; HOLDS ; a/1 explains p just as well
            """)
    void saysWhatIsWrongAndMendsIt(String suspects, ClaimStatus status, String message) {
        ClaimResult result = check(OBSERVED + "#@ diagnosis p = " + suspects + " # why");
        assertThat(result.status()).isEqualTo(status);
        assertThat(result.problems())
                .singleElement()
                .matches(problem -> problem.message().contains(message));
        Fix fix = result.findings().get(0).fixes(Budget.unlimited()).get(0);
        String mended = Edit.apply(result.claim().span().source(), fix.edits());
        assertThat(check(mended).findings()).isEmpty();
        assertThat(mended).endsWith(" # why");
    }

    @Test
    void aPartThatPassesHasNoSuspect() {
        ClaimResult result = check(OBSERVED + "#@ observe q = 000 -> 00\n#@ diagnosis q = y/0");
        assertThat(result.problems())
                .singleElement()
                .matches(problem -> problem.message().endsWith("q passes"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"#@ observe p from \"absent.log\"", "#@ observe p = 0X0 -> 10"})
    void waitsForObservationsThatCannotBeUsed(String line) {
        assertThat(check(OBSERVED + line + "\n#@ diagnosis p = y/1").status()).isEqualTo(ClaimStatus.UNDECIDED);
    }

    @Test
    void reportsALogThatCannotBeReadOnItsLine() {
        assertThat(check(OBSERVED + "#@ observe p from \"absent.log\"").problems())
                .singleElement()
                .matches(problem -> problem.isError() && problem.span().line() == 8);
    }

    /** The last claim's result. */
    private static ClaimResult check(String netlist) {
        List<ClaimResult> results = Claims.check(Faultline.design(netlist), NO_FILES, Budget.unlimited());
        return results.get(results.size() - 1);
    }
}
