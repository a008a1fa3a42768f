package faultline.server.editor.markers;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.text.Problem;
import faultline.server.editor.Fixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuickFixesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "OUTPUT(N$0); OUTPUT(n)",
                "OUTPT$0(n); OUTPUT(n)",
                "@$0 test t = 000; #@ test t = 000",
                "@$0test t = 000; #@ test t = 000",
                "#@$0test t = 000; #@ test t = 000",
                "#@ tset$0 t = 000; #@ test t = 000",
                "#@ redundant C$0/0; #@ redundant c/0",
                "#@ redundant c$0; #@ redundant c/0",
                "#@ observe p = (a=1)$0 -> 0; #@ observe p = 100 -> 0"
            })
    void theFirstFixLeavesNoProblem(String broken, String mended) {
        String fixed = fix(Fixture.SELECTOR + broken + "\n", 0);
        assertThat(fixed).isEqualTo(Fixture.SELECTOR + mended + "\n");
        assertThat(Fixture.of(fixed).netlist().problems()).isEmpty();
    }

    @Test
    void usesTheNearestGateType() {
        assertThat(fix("INPUT(a)\nOUTPUT(y)\ny = NADN$0(a)", 0)).endsWith("y = NAND(a)");
    }

    @Test
    void declaresAnInputAfterTheOthersWithTheFilesLineEnds() {
        assertThat(fix("INPUT(a) # first\r\nOUTPUT(y)\r\ny = AND(a, carry$0)", 0))
                .isEqualTo("INPUT(a) # first\r\nINPUT(carry)\r\nOUTPUT(y)\r\ny = AND(a, carry)");
        assertThat(fix("# title\nOUTPUT(y$0)\ng = DFF(y)", 0)).isEqualTo("# title\nINPUT(y)\nOUTPUT(y)\ng = DFF(y)");
    }

    @Test
    void movesATrailingAnnotationToItsOwnLine() {
        assertThat(fix("INPUT(a)\nOUTPUT(a)  #@ $0mask a\n", 0)).isEqualTo("INPUT(a)\nOUTPUT(a)\n#@ mask a\n");
    }

    @Test
    void fillsTheVectorOfATestThatWasObserved() {
        assertThat(fix(Fixture.SELECTOR + "#@ test t = 0XX\n#@ observe p = t$0 -> 0", 1))
                .endsWith("#@ test t = 0XX\n#@ observe p = 011 -> 0");
    }

    private static String fix(String marked, int choice) {
        Fixture fixture = Fixture.of(marked);
        Problem problem = fixture.netlist().problems().stream()
                .filter(found -> found.span().touches(fixture.cursor()))
                .findFirst()
                .orElseThrow();
        return fixture.after(
                QuickFixes.of(fixture.netlist(), problem).get(choice).edits());
    }
}
