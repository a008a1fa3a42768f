package faultline.server.editor.update;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.text.SourceText;
import faultline.server.editor.Fixture;
import faultline.server.editor.actions.Change;
import faultline.server.editor.markers.FixesInRange;
import faultline.server.testing.Faultline;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UpdateTestsTest {
    private static final String AND = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n";
    private static final String PORTS = "#@ ports a, b -> y\n";

    @TempDir
    Path folder;

    @Test
    void aChangeOfPortsIsOneErrorThatBlamesNoGate() {
        Fixture swapped = Fixture.of("INPUT(c)\nINPUT(b)\nINPUT(a)\nOUTPUT(z)\nz = AND(a, b, c)\n" + PORTS
                + "#@ test t = 10 -> 0\n#@ observe p = t -> 1\n#@ require coverage 100\n");
        assertThat(swapped.errors())
                .containsExactly(
                        "the tests were written for other ports: input c was added, the inputs were reordered, output y is now z");
    }

    @Test
    void aNewInputGetsTheValueThatKeepsWhatATestExpects() throws IOException {
        String gates = "INPUT(en)\n" + AND.replace("(a, b)", "(a, b, en)");
        Change change = update(
                gates + PORTS + "#@ test both = 1_1 -> 1 detects y/0 # why\n#@ test named = (a=1, b=1) -> (y=1)\n");
        assertThat(change.consent()).isEmpty();
        assertThat(made(gates + PORTS
                        + "#@ test both = 1_1 -> 1 detects y/0 # why\n#@ test named = (a=1, b=1) -> (y=1)\n"))
                .startsWith(
                        gates
                                + "#@ ports en, a, b -> y\n#@ test both = 1_11 -> 1 detects y/0 # why\n#@ test named = (en=1, a=1, b=1) -> (y=1)\n");
    }

    @Test
    void aSecondCycleAndAnUnknownOutputFollowTheirPorts() throws IOException {
        String gates =
                "INPUT(b)\nINPUT(a)\nOUTPUT(y)\nOUTPUT(z)\nq = DFF(a)\ny = AND(q, b)\nz = NOT(a)\n#@ unknown z\n";
        assertThat(made(gates + "#@ ports a, b, q -> z, y, DFF(q)\n#@ test t = 100~01 -> X00\n"))
                .contains("#@ test t = 010~10 -> 1X0\n");
    }

    @Test
    void whatNoLongerExistsLeavesTheLines() throws IOException {
        assertThat(made("INPUT(a)\nOUTPUT(y)\ny = BUF(a)\n" + PORTS + """
                        #@ constrain b = 1
                        #@ fault f = b/0
                        #@ test t = 11 -> 1 detects a/0, b/0, f
                        #@ test u = (a=0, b=1)
                        #@ redundant a/1
                        #@ test short = 101
                        """)).endsWith("""
                        #@ ports a -> y
                        # outdated: constrain b = 1
                        # outdated: fault f = b/0
                        #@ test t = 1 -> 1 detects a/0
                        #@ test u = (a=0)
                        #@ test t1 = 0 -> 0 detects a/1
                        # outdated: test short = 101
                        """);
    }

    @Test
    void anObservationFollowsItsPortsButIsNeverMadeUp() throws IOException {
        String lines = PORTS + "#@ observe p = 01 -> 1\n#@ diagnosis p = a/1 | y/1\n";
        assertThat(made("INPUT(b)\n" + AND.replace("INPUT(b)\n", "") + lines))
                .contains("#@ observe p = 10 -> 1\n#@ diagnosis p = a/1 | y/1\n");
        assertThat(made(AND.replace("(a, b)", "(a, b, c)") + "INPUT(c)\n" + lines))
                .contains("# outdated: observe p = 01X -> 1\n# outdated: diagnosis p");
    }

    @Test
    void anAtalantaFileFollowsARenameAndKeepsItsForm() throws IOException {
        String header =
                "* Name of circuit:  and\r\n* Primary inputs :\r\n  %s\r\n\r\n* Primary outputs:\r\n  y\r\n\r\n";
        Path file = Files.writeString(
                folder.resolve("and.test"),
                header.formatted("a b") + "   1: 11 1\r\n   5: 01 0 * low\r\n   9: 10 0\r\n");
        made(AND.replace("(a", "(first") + "#@ patterns \"and.test\"\n#@ test t = (a=0) detects y/1\n");
        assertThat(file)
                .content(StandardCharsets.UTF_8)
                .isEqualTo(header.formatted("first b") + "   1: 11 1\r\n   5: 01 0 * low\r\n   9: 10 0\r\n");
    }

    @Test
    void aTableFollowsItsColumns() throws IOException {
        Path file = Files.writeString(folder.resolve("and.csv"), "pattern,a,b,y\n4,1,1,1\n7,0,1,0\n");
        made(AND.replace("(a, b)", "(a, b, c)") + "INPUT(c)\n#@ patterns \"and.csv\"\n");
        assertThat(file).hasContent("pattern,a,b,c,y\n4,1,1,1,1\n7,0,1,0,0\n");
    }

    @Test
    void testsWithoutARecordFollowThePortsThatTheEditorSawThemPassWith() throws IOException {
        Path file = Files.writeString(folder.resolve("old.test"), "* written by the command\n1: 01 0\n");
        String tests = "#@ test t = 10 -> 1\n#@ patterns \"old.test\"\n";
        String gates = "OUTPUT(y)\nn = NOT(b)\ny = AND(a, n)\n";
        Fixture opened = Fixture.in(Optional.of(folder), "INPUT(a)\nINPUT(b)\n" + gates + tests);
        assertThat(opened.errors()).isEmpty();
        Fixture swapped = opened.edited("INPUT(b)\nINPUT(a)\n" + gates + tests);
        assertThat(swapped.errors()).hasSize(2);
        SourceText source = swapped.snapshot().source();
        assertThat(FixesInRange.in(
                                swapped.snapshot(), source.span(0, source.text().length()), Budget.unlimited())
                        .fixes())
                .isEmpty();

        Fixture updated = swapped.made(UpdateTests.of(swapped.snapshot(), Budget.unlimited()));
        assertThat(updated.snapshot().source().text()).contains("#@ ports b, a -> y\n#@ test t = 01 -> 1\n");
        assertThat(file).hasContent("* written by the command\n*@ ports b, a -> y\n1: 10 0\n");
    }

    @Test
    void aFileThatAFailLogRefersToGetsNoNewVectors() throws IOException {
        String own = "* Faultline generated these vectors for fixture.bench\n*@ ports a, b -> y\n1: 11 1\n";
        Path file = Files.writeString(folder.resolve("fixture.test"), own);
        Files.writeString(folder.resolve("fails.log"), "1 y\n");
        assertThat(made(AND
                        + "#@ patterns \"fixture.test\"\n#@ observe p from \"fails.log\" against \"fixture.test\"\n"))
                .contains("#@ test t1");
        assertThat(file).hasContent(own);
    }

    @Test
    void theRecordSurvivesAConversion() throws IOException {
        Path bench = Files.writeString(
                folder.resolve("odd.bench"),
                "INPUT(1)\nINPUT(a|b)\nOUTPUT(1)\nOUTPUT(q)\nOUTPUT(q)\nq = DFF(d)\nd = AND(1, a|b)\n#@ ports 1, \"a|b\", q -> 1, q, q, DFF(q)\n#@ test ports = 110 -> 1001\n");
        Faultline.run("check", bench).succeeded();
        for (String name : List.of("same.bench", "odd.blif", "odd.v")) {
            Faultline.run("convert", bench, "-o", folder.resolve(name)).succeeded();
            Faultline.run("check", folder.resolve(name)).succeeded();
        }
    }

    private Change update(String text) {
        return UpdateTests.of(Fixture.in(Optional.of(folder), text).snapshot(), Budget.unlimited());
    }

    /** The text after an update, which must be clean, complete, and in need of no other. */
    private String made(String text) throws IOException {
        Fixture updated = Fixture.in(Optional.of(folder), text).made(update(text));
        assertThat(updated.errors()).isEmpty();
        assertThat(updated.reviewed().coverage().latest().orElseThrow().missed())
                .isZero();
        assertThat(UpdateTests.of(updated.snapshot(), Budget.unlimited()).message())
                .isEqualTo("The tests need no update.");
        return updated.snapshot().source().text();
    }
}
