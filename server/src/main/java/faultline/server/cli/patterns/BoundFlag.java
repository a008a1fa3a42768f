package faultline.server.cli.patterns;

import faultline.grammar.text.Phrases;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.Report;
import faultline.server.design.Design;
import faultline.server.jobs.BoundJob;
import faultline.server.jobs.RequiredDetections;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.nio.file.Path;
import java.util.List;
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
            certificate = design.faultsIn(inputs.text(file));
        }
    }

    /** Adds the verdict to the report. Each fault counts for the detections that it requires. */
    ExitCode check(Design design, int times, Report report, Budget budget) {
        report.put("lowerBound", null).put("certificate", null).put("certificateError", null);
        if (file == null) {
            return ExitCode.DONE;
        }
        BoundJob.Result result = new BoundJob(RequiredDetections.of(design, certificate, times)).run(budget);
        report.put("lowerBound", result.vectors()).put("certificateError", result.error());
        if (result.vectors() != null) {
            report.put("certificate", "valid")
                    .row(
                            "bound",
                            "at least " + Phrases.count(result.vectors(), "vector") + " needed, proven by "
                                    + Phrases.count(certificate.size(), "independent fault"));
        } else if (result.error() != null) {
            report.put("certificate", "wrong").row("bound", "wrong certificate: " + result.error());
        } else {
            report.put("certificate", "undecided").row("bound", "undecided: the check was stopped");
        }
        return ExitCode.of(result.error() != null, result.vectors() == null);
    }
}
