package faultline.server.cli.patterns;

import faultline.grammar.patterns.FaultListReader;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.Report;
import faultline.server.design.Design;
import faultline.solver.compaction.bounds.CertificateCheck;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of {@code grade} that checks the certificate of a lower bound. */
final class BoundFlag {
    @Option(
            names = "--bound",
            paramLabel = "FILE",
            description = "Check that no two faults of this list share a test, which proves a lower bound.")
    @Nullable
    Path file;

    private List<Fault> certificate = List.of();

    void read(Design design, InputFiles inputs) {
        if (file != null) {
            certificate = FaultListReader.read(inputs.text(file), design.netlist()).stream()
                    .map(design::fault)
                    .toList();
        }
    }

    /** Adds the verdict to the report. Each fault counts for the detections that it requires. */
    ExitCode check(Design design, int times, Report report, Budget budget) {
        report.put("lowerBound", null).put("certificate", null).put("certificateError", null);
        if (file == null) {
            return ExitCode.DONE;
        }
        Set<Fault> listed = new HashSet<>();
        for (Fault fault : certificate) {
            if (!listed.add(fault)) {
                return refuted(report, design.name(fault) + " is listed twice");
            }
        }
        CertificateCheck check = CertificateCheck.of(
                design.circuit(), certificate, design.requiredDetections(certificate, times), budget);
        if (check instanceof CertificateCheck.Holds holds) {
            int vectors = holds.bound().vectors();
            report.put("lowerBound", vectors)
                    .put("certificate", "valid")
                    .row(
                            "bound",
                            "at least " + Phrases.count(vectors, "vector") + " needed, proven by "
                                    + Phrases.count(certificate.size(), "independent fault"));
            return ExitCode.DONE;
        }
        if (check instanceof CertificateCheck.SharedTest shared) {
            return refuted(
                    report,
                    "both " + design.name(shared.first()) + " and " + design.name(shared.second()) + " are detected by "
                            + shared.vector());
        }
        if (check instanceof CertificateCheck.Untestable untestable) {
            return refuted(report, design.name(untestable.fault()) + " has no test");
        }
        report.put("certificate", "undecided").row("bound", "undecided: the check was stopped");
        return ExitCode.UNDECIDED;
    }

    private static ExitCode refuted(Report report, String reason) {
        report.put("certificate", "wrong").put("certificateError", reason).row("bound", "wrong certificate: " + reason);
        return ExitCode.CHECK_FAILED;
    }
}
