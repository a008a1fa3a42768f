package faultline.server.editor.markers;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.text.Problem;
import faultline.server.editor.Fixture;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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

    /** The brackets are where the error must be. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
        y = AND(a [b])                       ¦ y = AND(a, b)
        y = AND(a [b] a) # and               ¦ y = AND(a, b, a) # and
        y [AND](a, b)                        ¦ y = AND(a, b)
        y = AND(a, [b]                       ¦ y = AND(a, b)
        y = AND(a, [b]  # open               ¦ y = AND(a, b)  # open
        y = AND(a, b)[;]                     ¦ y = AND(a, b)
        y = AND(a, b) [//] both              ¦ y = AND(a, b) # both
        y = a [AND] b                        ¦ y = AND(a, b)
        y = a [and] b and a;                 ¦ y = AND(a, b, a)
        y = a [|] b                          ¦ y = OR(a, b)
        y = [NOT] a                          ¦ y = NOT(a)
        [//] y is a (simple gate             ¦ # y is a (simple gate
        INPUT([c]                            ¦ INPUT(c)
        INPUT(c[,] d) # two                  ¦ INPUT(c)⏎INPUT(d) # two
        '#@ test t = 11 [detect] y/0'        ¦ #@ test t = 11 detects y/0
        '#@ test t [11] -> 1'                ¦ #@ test t = 11 -> 1
        '#@ test t = 1[O] -> 0'              ¦ #@ test t = 10 -> 0
        '#@ test t = [O]O'                   ¦ #@ test t = 00
        '#@ test t = 11 -> 1[;]'             ¦ #@ test t = 11 -> 1
        '#@ test t = 11 -> 1 [//] both'      ¦ #@ test t = 11 -> 1 # both
        '#@ test t = (a=1 [b]=1)'            ¦ #@ test t = (a=1, b=1)
        '#@ test t = (a=1, b=1 [->] 1'       ¦ #@ test t = (a=1, b=1) -> 1
        '#@ test t = 11 detects a/0 [b/0]'   ¦ #@ test t = 11 detects a/0, b/0
        '#@ test t = 11 detects [a/0;]'      ¦ #@ test t = 11 detects a/0
        '#@ test t = 11 detects [a/O]'       ¦ #@ test t = 11 detects a/0
        '#@ observe p = [O1] -> 1'           ¦ #@ observe p = 01 -> 1
        """)
    void mendsACommonSlip(String marked, String mended) {
        String start = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\n" + (mended.startsWith("y ") ? "" : "y = AND(a, b)\n");
        Fixture fixture = Fixture.of(start + marked.replaceAll("[\\[\\]]", "") + "\n");
        List<Problem> errors =
                fixture.netlist().problems().stream().filter(Problem::isError).toList();
        assertThat(fixture.marking(errors.stream().map(Problem::span))).isEqualTo(start + marked + "\n");
        assertThat(fixture.after(
                        QuickFixes.of(fixture.netlist(), errors.get(0)).get(0).edits()))
                .isEqualTo(start + mended.replace('⏎', '\n') + "\n");
    }

    @Test
    void mendsTheNameOfAFile(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("fails.log"), "1 a\n");
        Files.writeString(folder.resolve("wire.test"), "1: 0 0\n");
        Fixture fixture = Fixture.in(
                Optional.of(folder), "INPUT(a)\nOUTPUT(a)\n#@ observe p from \"fails.log\" against \"wrie.test\"$0\n");
        fixture.reviewed();
        FixesInRange.Remedy remedy = FixesInRange.in(
                        fixture.snapshot(),
                        fixture.snapshot().source().span(fixture.cursor(), fixture.cursor()),
                        Budget.unlimited())
                .fixes()
                .get(0);
        assertThat(remedy.marker().message()).isEqualTo("wrie.test: no such file");
        assertThat(fixture.after(remedy.fix().edits())).endsWith("against \"wire.test\"\n");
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
