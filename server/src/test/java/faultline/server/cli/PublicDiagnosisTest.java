package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.DiagnosisCases;
import faultline.server.testing.Faultline;
import faultline.server.testing.InjectedParts;
import faultline.server.testing.Referee;
import faultline.server.testing.Shared;
import faultline.solver.compaction.Effort;
import faultline.solver.diagnosis.Findings;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Diagnosis and classes on the public circuits, against published answers and the Referee. */
class PublicDiagnosisTest {
    @TempDir
    Path folder;

    @Test
    void givesThePublishedDiagnoses() throws IOException {
        assertThat(DiagnosisCases.diagnoses()).hasSize(5);
        for (DiagnosisCases.Case each : DiagnosisCases.diagnoses()) {
            assertThat(Faultline.run(each.command(folder).toArray()).succeeded())
                    .matches(each::isAnswerIn);
        }
    }

    @Test
    void tellsThePublishedPairsApart() throws IOException {
        assertThat(DiagnosisCases.pairs())
                .hasSize(7)
                .allMatch(pair ->
                        pair.isAnswerIn(Faultline.run(pair.command().toArray()).succeeded()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"c17", "c432", "c499", "c880", "c1355", "c1908", "c2670", "c3540", "c5315", "c6288", "c7552"})
    void findsTheKnownNumberOfClasses(String name) {
        CommandResult outcome =
                Faultline.run("classes", Shared.circuit(name), "--json").succeeded();
        assertThat(outcome.number("undecidedPairs")).isZero();
        assertThat(outcome.json().getAsJsonArray("classes")).hasSize(classes(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"c432", "c1355", "c2670"})
    void theRefereeResolvesADiagnosticSetIntoTheClasses(String name) {
        Path patterns = folder.resolve("set.test");
        Path netlist = Shared.circuit(name);
        CommandResult atpg =
                Faultline.run("atpg", netlist, "--diagnostic", "--effort", "fast", "-o", patterns, "--json");
        CommandResult grade = Faultline.run("grade", netlist, patterns, "--diagnostic", "--json");
        assertThat(List.of(atpg, grade, Referee.run("resolve", netlist, patterns)))
                .allMatch(outcome -> outcome.succeeded().number("syndromes") == classes(name));
    }

    @ParameterizedTest
    @CsvSource({"c880, 3", "c6288, 2", "c7552, 3"})
    void findsInjectedFaults(String name, int most) {
        InjectedParts parts = new InjectedParts(name, Effort.FAST, Budget.unlimited());
        for (int seed = 0; seed < 3 * most; seed++) {
            Fault injected = parts.fault(1 + seed % most, seed);
            assertThat(Findings.of(parts.inquiry(injected), 1, Budget.unlimited()))
                    .matches(findings -> parts.isRight(findings, injected));
        }
    }

    @Test
    void locatesExactlyTheInjectedClass() {
        InjectedParts parts = new InjectedParts("c7552", Effort.FAST, Budget.unlimited());
        List<List<Fault>> classes = parts.classes(Budget.unlimited());
        for (int seed = 0; seed < 10; seed++) {
            Fault injected = parts.fault(1, seed);
            assertThat(parts.locate(injected, Budget.unlimited()).findings().sets())
                    .contains(injected)
                    .matches(classes::contains);
        }
    }

    private static int classes(String name) {
        return Integer.parseInt(Shared.counts(name).orElseThrow().get("classes"));
    }
}
