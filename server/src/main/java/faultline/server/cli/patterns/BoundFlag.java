package faultline.server.cli.patterns;

import faultline.grammar.text.Phrases;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.Report;
import faultline.server.design.Design;
import faultline.server.jobs.BoundJob;
import faultline.solver.work.Budget;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of {@code grade} that checks the certificate of a lower bound. */
final class BoundFlag {
    @Option(
            names = "--bound",
            paramLabel = "FILE",
            description = "Check the certificate of a lower bound, as atpg --bound-out writes it.")
    @Nullable
    Path file;

    private @Nullable BoundJob job;

    /** Each fault counts for the detections that it requires. */
    void read(Design design, InputFiles inputs, int times) {
        if (file != null) {
            job = BoundJob.reading(design, inputs.text(file), times);
        }
    }

    /** Adds the verdict to the report. */
    ExitCode check(Report report, Budget budget) {
        report.put("lowerBound", null).put("certificate", null).put("certificateError", null);
        if (job == null) {
            return ExitCode.DONE;
        }
        BoundJob.Result result = job.run(budget);
        report.put("lowerBound", result.vectors()).put("certificateError", result.error());
        if (result.vectors() != null) {
            report.put("certificate", "valid")
                    .row(
                            "bound",
                            "at least " + Phrases.count(result.vectors(), "vector") + " needed, proven by "
                                    + Phrases.count(
                                            job.certificate().faults().size(),
                                            job.claim().isPresent() ? "fault" : "independent fault"));
        } else if (result.error() != null) {
            report.put("certificate", "wrong").row("bound", "wrong certificate: " + result.error());
        } else {
            report.put("certificate", "undecided").row("bound", "undecided: the check was stopped");
        }
        return ExitCode.of(result.error() != null, result.vectors() == null);
    }
}
