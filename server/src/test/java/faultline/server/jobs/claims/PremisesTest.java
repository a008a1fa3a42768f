package faultline.server.jobs.claims;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A claim neither holds nor fails while a line that it rests on cannot be used. */
class PremisesTest {
    private static final String GATE = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n";
    private static final String TRUE_AND_FALSE = "#@ test t = 11 detects y/0\n#@ untestable a/1\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"#@ constrain q = 1", "#@ CONSTRAIN a =", "#@ mask a", "#@ mask", "#@ dialect low"})
    void aBrokenRuleLeavesEveryClaimUndecided(String rule) {
        assertThat(standings(read(TRUE_AND_FALSE))).containsExactly(ClaimStatus.HOLDS, ClaimStatus.FAILS);
        assertThat(standings(read(TRUE_AND_FALSE + rule)))
                .containsExactly(ClaimStatus.UNDECIDED, ClaimStatus.UNDECIDED);
        for (String line : List.of(rule, rule.substring(1))) {
            assertThat(standings(read(TRUE_AND_FALSE).withAnnotations(new SourceText("more", line))))
                    .containsExactly(ClaimStatus.UNDECIDED, ClaimStatus.UNDECIDED);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "require coverage 100; test u = 1",
                "require coverage 100; test u = 01 detects",
                "require 1 detection; patterns p.test",
                "diagnosis p = a/1; observe p = 1 -> 1",
                "diagnosis p = a/1; observe p = 01 ->"
            })
    void aBrokenTestOrObservationLeavesUndecidedWhatCountsOnIt(String claim, String broken) {
        String lines = "#@ observe p = 11 -> 0\n#@ " + claim + "\n";
        assertThat(standings(read(lines))).containsExactly(ClaimStatus.FAILS);
        assertThat(standings(read(lines + "#@ " + broken))).containsExactly(ClaimStatus.UNDECIDED);
    }

    @Test
    void otherBrokenLinesCostOnlyThemselves() {
        assertThat(standings(read("#@ observe p = 11 -> 0\n#@ diagnosis p = y/0\n#@ observe q = 1 -> 1\n#@ redundant")))
                .containsExactly(ClaimStatus.HOLDS);
    }

    @Test
    void aReportShowsSuchAClaimAsSkipped() throws IOException {
        Path netlist = Files.writeString(folder.resolve("n.bench"), GATE + TRUE_AND_FALSE + "#@ mask");
        assertThat(Faultline.run("check", netlist, "-o", folder.resolve("r.xml"))
                        .exitCode())
                .isEqualTo(1);
        assertThat(Files.readString(folder.resolve("r.xml")).split("<skipped", -1))
                .hasSize(3);
    }

    @Test
    void constraintsAreUndecidedWhenALimitCutsTheirCheck() throws IOException {
        Path netlist = Files.writeString(
                folder.resolve("n.bench"),
                GATE + "p = XOR(y, u)\nq = XNOR(y, v)\n#@ constrain p = 1\n#@ constrain q = 1\n"
                        + "INPUT(c)\nINPUT(d)\ns = OR(c, d)\nu = AND(a, s)\nac = AND(a, c)\nad = AND(a, d)\nv = OR(ac, ad)\n");
        CommandResult stopped = Faultline.run("check", netlist, "--time-limit", 0);
        assertThat(stopped.out()).contains("n.bench:7:1: warning: undecided");
        assertThat(stopped.exitCode()).isEqualTo(3);
        assertThat(Faultline.run("check", netlist).out()).contains("no vector satisfies");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "* only a comment\n\n"})
    void anEmptyPatternFileGetsAWarning(String file) {
        List<ClaimResult> results = Claims.check(
                new Design(read("#@ patterns \"p.test\"")),
                path -> new SourceText(path.text(), file),
                Budget.unlimited());
        assertThat(results.get(0).problems()).extracting(Problem::code).containsExactly("empty-patterns");
        assertThat(results.get(0).status()).isEqualTo(ClaimStatus.HOLDS);
    }

    private static Netlist read(String annotations) {
        return BenchReader.read(new SourceText("n.bench", GATE + annotations));
    }

    private static List<ClaimStatus> standings(Netlist netlist) {
        return Claims.check(new Design(netlist), path -> path.source(), Budget.unlimited()).stream()
                .map(ClaimResult::status)
                .toList();
    }
}
