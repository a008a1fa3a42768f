package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.design.Design;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Shared;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.bounds.BoundSearch;
import faultline.solver.compaction.bounds.LowerBound;
import faultline.solver.fault.Fault;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.sat.Formula;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Witness;
import faultline.solver.structural.Gates;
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

class BoundFlagTest {
    private static final String NETLIST = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n";

    @TempDir
    Path folder;

    @Test
    void aValidCertificateGivesItsBound() throws IOException {
        assertThat(grade(NETLIST, "a/1\nb/1\ny/0\n").succeeded().number("lowerBound"))
                .isEqualTo(3);
    }

    @Test
    void aFaultCountsForNoMoreDetectionsThanItHasTests() throws IOException {
        assertThat(grade(NETLIST + "#@ require 2 detections\n", "y/1\ny/0\n").number("lowerBound"))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({
        "'', a/1 y/1, both a/1 and y/1 are detected by 01",
        "'', a/1 b/1 a/1, a/1 is listed twice",
        "'', a/1 a->y/1, a/1 is listed twice",
        "'#@ fault f = {a/1, b/1}', 'f {b/1,a/1}', is listed twice",
        "'', a/0 y/0, both a/0 and y/0 are detected by 11",
        "'#@ constrain a = 1', b/1 a/1, a/1 has no test"
    })
    void aWrongCertificateFailsWithItsReason(String annotation, String faults, String reason) throws IOException {
        CommandResult outcome = grade(NETLIST + annotation + "\n", faults.replace(' ', '\n'));

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.json().get("lowerBound").isJsonNull()).isTrue();
        assertThat(outcome.json().get("certificateError").getAsString()).contains(reason);
    }

    @Test
    void aBoundBeyondIndependentFaultsIsWrittenAndChecked() throws IOException {
        Path netlist = Faultline.projectFile("examples/counter.bench");
        Path certificate = folder.resolve("counter.flt");
        CommandResult set = Faultline.run(
                        "atpg", netlist, "-o", folder.resolve("set.test"), "--bound-out", certificate, "--json")
                .succeeded();
        String written = Files.readString(certificate);

        assertThat(set.json().get("optimal").getAsBoolean()).isTrue();
        assertThat(written).startsWith("# needs 6 vectors\n");
        assertThat(grade(Files.readString(netlist), "\uFEFF" + written.replace("\n", "\r\n"))
                        .succeeded()
                        .number("lowerBound"))
                .isEqualTo(6);
        assertThat(grade(Files.readString(netlist), written.replace("needs 6", "needs 7"))
                        .json()
                        .get("certificateError")
                        .getAsString())
                .startsWith("all its faults are detected by 6 vectors: ");
    }

    @ParameterizedTest
    @CsvSource({
        "2, a/1 y/1, 1, detected by 1 vector: 01",
        "1, '', 1, lists no faults",
        "99999, a/1, 2, checked only up to"
    })
    void aWrongClaimFailsWithItsReason(int vectors, String faults, int exitCode, String reason) throws IOException {
        CommandResult outcome = grade(NETLIST, "# needs " + vectors + " vectors\n" + faults.replace(' ', '\n'));

        assertThat(outcome.exitCode()).isEqualTo(exitCode);
        assertThat(outcome.out()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource({"c432, 27", "c499, 52", "c880, 13", "c1355, 84", "c1908, 106", "c2670, 44"})
    void reachesThePublishedBound(String name, int published) throws IOException {
        Design design = Faultline.design(Files.readString(Shared.circuit(name)));
        LowerBound bound = search(design);
        Path certificate = Files.write(folder.resolve("bound.flt"), design.names(bound.certificate()));

        assertThat(bound.vectors()).isEqualTo(published);
        assertThat(Faultline.run("grade", Shared.circuit(name), "--no-proofs", "--bound", certificate, "--json")
                        .succeeded()
                        .number("lowerBound"))
                .isEqualTo(published);
    }

    /** On Sat4j alone, which shares nothing with the structural search that proves most pairs. */
    @ParameterizedTest
    @ValueSource(strings = {"c432", "c880"})
    void noPairOfACertificateSharesATest(String name) throws IOException {
        Design design = Faultline.design(Files.readString(Shared.circuit(name)));
        List<Fault> faults = search(design).certificate();

        assertThat(faults).hasSizeGreaterThan(10);
        for (Fault a : faults) {
            for (Fault b : faults.subList(faults.indexOf(a), faults.size())) {
                Miter miter = new Miter(design.circuit());
                int[] both = {miter.differ(a, Fault.NONE), miter.differ(b, Fault.NONE)};

                assertThat(miter.search(both, Formula.NO_CONFLICT_LIMIT, Budget.unlimited()))
                        .as("%s and %s", design.name(a), design.name(b))
                        .isInstanceOf(a.equals(b) ? Witness.Found.class : Witness.Impossible.class);
            }
        }
    }

    private static LowerBound search(Design design) {
        List<Fault> faults = design.faults();
        Budget budget = Budget.unlimited();
        List<Cube> hint =
                TestSetGenerator.decideAll(design.circuit(), faults, 1, budget).vectors();
        return new BoundSearch(new Gates(design.circuit()), faults, 1).improve(hint, budget.withWorkLimit(60_000));
    }

    private CommandResult grade(String netlist, String faults) throws IOException {
        return Faultline.run(
                "grade",
                Files.writeString(folder.resolve("and.bench"), netlist),
                "--bound",
                Files.writeString(folder.resolve("bound.flt"), faults),
                "--json");
    }
}
