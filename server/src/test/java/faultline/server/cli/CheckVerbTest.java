package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import faultline.server.design.Design;
import faultline.server.jobs.claims.Claims;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import faultline.server.testing.Shared;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.testing.BruteForce;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckVerbTest {
    private static final String GATE = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n";

    @TempDir
    Path folder;

    @Test
    void theLanguagesExampleChecksClean() throws IOException {
        CommandResult outcome = check(example()).succeeded();
        assertThat(diagnostics(outcome)).isEmpty();
        assertThat(outcome.number("claims")).isGreaterThanOrEqualTo(5);
    }

    /** The last two columns are faults that the counterexample must, or must not, tell apart. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            01100 -> 11;    01100 -> 10;    wrong-response;    ;
            detects 16/1, 6/1; detects 16/1, 6/0; not-detected; 6/0;
            X10XX;          X1XXX;          not-detected;      16/1;
            16/1, 11/0;     16/1, 11/1;     not-detected;      11/1;
            3=1, 6=1;       3=0, 6=1;       not-detected;      pair;
            10/1, 16/0;     10/1, 1/0;      not-distinguished; 10/1; 1/0
            1/0, 10/1;      1/0, 10/0;      not-equivalent;    1/0;  10/0
            """)
    void breakingAClaimOfTheExampleIsAnErrorOnItsLine(String from, String to, String code, String first, String second)
            throws IOException {
        String broken = example().replace(from, to);
        CommandResult outcome = check(broken);
        assertThat(outcome.exitCode()).isEqualTo(1);
        long line = example().substring(0, example().indexOf(from)).lines().count();
        assertThat(diagnostics(outcome)).containsOnly(line + " error " + code);

        Design design = Faultline.design(broken);
        Cube vector = Claims.check(design, path -> path.source(), Budget.unlimited()).stream()
                .flatMap(result -> result.findings().stream())
                .findFirst()
                .orElseThrow()
                .counterexample()
                .orElseThrow();
        BruteForce oracle = new BruteForce(design.circuit());
        if (first == null) {
            assertThat(oracle.response(BruteForce.row(vector), Fault.NONE).get(1))
                    .isTrue();
        } else {
            BitSet separating =
                    oracle.separating(design.fault(first), second == null ? Fault.NONE : design.fault(second));
            assertThat(separating.get(BruteForce.row(vector))).isEqualTo(code.equals("not-equivalent"));
        }
    }

    @Test
    void abcReadsAnAnnotatedFileAsThePlainCircuit() throws IOException {
        String annotated = Files.readString(Faultline.projectFile("examples/adder.bench"));
        for (String text : Shared.isAvailable() ? List.of(annotated, example()) : List.of(annotated)) {
            String plain = text.replaceAll("(?m)^#.*\n", "");
            assertThat(text).contains("#@ test");
            assertThat(compareInAbc(text, plain)).contains("Networks are equivalent");
            assertThat(compareInAbc(text, plain.replaceFirst("= N?AND", "= XNOR")))
                    .contains("NOT EQUIVALENT");
        }
    }

    @Test
    void undecidedClaimsExitWith3UnlessSomethingFails() throws IOException {
        CommandResult stopped = check(GATE + "#@ redundant a/0\n", "--time-limit", 0);
        assertThat(stopped.exitCode()).isEqualTo(3);
        assertThat(diagnostics(stopped)).containsExactly("5 warning undecided-claim");
        assertThat(check(GATE + "#@ redundant a/0\n#@ mask nothing\n", "--work", 0)
                        .exitCode())
                .isEqualTo(1);
    }

    @Test
    void constraintsThatNoVectorSatisfiesAreNamedAndNothingElseIs() throws IOException {
        CommandResult outcome =
                check(GATE + "#@ constrain y = 1\n#@ constrain b = 1\n#@ constrain a = 0\n#@ test t = 11\n");
        assertThat(diagnostics(outcome))
                .containsExactly("5 error unsatisfiable-constraints", "7 error unsatisfiable-constraints");
        assertThat(outcome.out()).contains("lines 5, 7");
    }

    @Test
    void aPatternFileCountsAndItsErrorsStandOnTheLineThatNamesIt() throws IOException {
        String netlist = GATE + "#@ patterns \"my set.test\"\n#@ require coverage 100\n";
        assertThat(diagnostics(check(netlist))).containsExactly("5 error unreadable-file", "6 warning undecided-claim");
        Files.writeString(folder.resolve("my set.test"), "1: 11 1\n2: 01 0\n3: 10 0\n");
        assertThat(diagnostics(check(netlist).succeeded())).isEmpty();
        assertThat(diagnostics(check(netlist + "#@ constrain a = 1\n"))).containsExactly("5 error forbidden-vector");
        Files.writeString(folder.resolve("my set.test"), "1: 11 1\n2: 01 1\n");
        CommandResult wrong = check(netlist);
        assertThat(diagnostics(wrong)).containsExactly("5 error wrong-response", "6 error low-coverage");
        assertThat(wrong.out()).contains("my set.test:2:1");
        assertThat(diagnostics(check(netlist.replace("100", "0") + "#@ mask y\n")))
                .isEmpty();
    }

    @Test
    void claimsInAnAnnotationsFileAreReportedThere() throws IOException {
        Path extra = Files.writeString(folder.resolve("extra.ann"), "#@ test t = 11 -> 0\n");
        CommandResult outcome = check(GATE, "--annotations", extra);
        assertThat(diagnostics(outcome)).containsExactly("1 error wrong-response");
        assertThat(outcome.out()).contains("extra.ann");
    }

    private String compareInAbc(String annotated, String plain) throws IOException {
        Files.writeString(folder.resolve("annotated.bench"), annotated);
        Files.writeString(folder.resolve("plain.bench"), plain);
        return Programs.run(
                        folder,
                        List.of(Programs.peer("berkeley-abc"), "-c", "read_bench annotated.bench; cec plain.bench"))
                .out();
    }

    private static String example() throws IOException {
        String page = Files.readString(Shared.path("spec/language.md"));
        int start = page.indexOf("```\n") + "```\n".length();
        return page.substring(start, page.indexOf("```", start));
    }

    private CommandResult check(String netlist, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("circuit.bench"), netlist);
        return Faultline.run(Stream.concat(Stream.of("check", file, "--json"), Stream.of(flags))
                .toArray());
    }

    private static List<String> diagnostics(CommandResult outcome) {
        return outcome.json().getAsJsonArray("diagnostics").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .map(each -> each.get("line") + " " + each.get("severity").getAsString() + " "
                        + each.get("code").getAsString())
                .toList();
    }
}
