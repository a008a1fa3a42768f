package faultline.server.cli.diagnosis;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.CommonFlags;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.PatternOutput;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.server.design.PatternSet;
import faultline.server.jobs.DiagnoseJob;
import faultline.server.jobs.LocateJob;
import faultline.solver.generation.shortest.Engine;
import faultline.solver.work.Budget;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "locate",
        description = "Find a part's faults by choosing vectors for a tester program.",
        customSynopsis = "faultline locate NETLIST [FLAG...] -- PROGRAM [ARGUMENT...]")
public final class LocateVerb extends NetlistVerb {
    private static final int LONGEST_TIMEOUT = 1_000_000;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "PROGRAM",
            description = "Reads a vector a line, and answers a response a line. It is run without a shell.")
    List<String> program = new ArrayList<>();

    @Option(
            names = "--tester-timeout",
            paramLabel = "SECONDS",
            description = "How long an answer may take (default 20).")
    int timeout = 20;

    @Mixin
    DiagnosisFlags diagnosisFlags = new DiagnosisFlags();

    @Override
    protected Report report(Design design, Run run) {
        CommonFlags.requireRange("--tester-timeout", timeout, 1, LONGEST_TIMEOUT);
        DiagnoseJob diagnosis = diagnosisFlags.job(design, Engine.SAT, run.seed());
        flags.outputFile().ifPresent(file -> PatternOutput.requireWritable(design, run, file, true));
        Budget budget = run.budget();
        try (TesterProcess tester = new TesterProcess(
                program,
                design.ports(),
                Duration.ofSeconds(timeout),
                run.terminal().err(),
                budget)) {
            LocateJob job = new LocateJob(diagnosis, tester::apply, budget);
            LocateJob.Result found;
            try {
                found = job.run();
            } catch (InputException e) {
                return failure(run, job.log(), e.getMessage());
            }
            Report report = applied(job.log(), flags.output != null)
                    .stoppedEmpty(!found.settled() && job.log().size() == 0);
            if (!found.settled()) {
                report.row("unfinished", "this is what the vectors so far show");
            }
            return new DiagnosisReport(diagnosis, found.diagnosis(), found.settled())
                    .addTo(report)
                    .put("work", budget.work());
        }
    }

    /** The observations are the result then: a log from which diagnose can go on. */
    private Report failure(Run run, PatternSet log, String message) {
        if (log.size() == 0) {
            // An empty log must not replace an earlier one.
            throw new InputException(message);
        }
        String place = flags.outputFile().map(Path::toString).orElse("standard output");
        run.tell("faultline: error: " + message);
        run.tell("faultline: the log of " + Phrases.count(log.size(), "observation") + " so far goes to " + place);
        return applied(log, true).put("error", message).exit(ExitCode.UNUSABLE_INPUT);
    }

    private Report applied(PatternSet log, boolean withLog) {
        Report report = new Report()
                .put("vectorsApplied", log.size())
                .put("vectors", log.vectorTexts())
                .put("responses", log.responseTexts())
                .row("applied", Phrases.count(log.size(), "vector"));
        return withLog ? report.product(PatternOutput.of(log, flags.outputFile())) : report;
    }
}
