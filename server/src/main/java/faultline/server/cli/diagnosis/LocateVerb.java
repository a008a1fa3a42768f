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
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Atpg;
import faultline.solver.compaction.Effort;
import faultline.solver.diagnosis.Inquiry;
import faultline.solver.diagnosis.Locator;
import faultline.solver.diagnosis.Observation;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.work.Budget;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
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
    InquiryFlags inquiryFlags = new InquiryFlags();

    @Override
    protected Report report(Design design, Run run) {
        CommonFlags.requireRange("--tester-timeout", timeout, 1, LONGEST_TIMEOUT);
        Inquiry inquiry = inquiryFlags.about(design, List.of());
        flags.outputFile().ifPresent(file -> PatternOutput.requireWritable(design, run, file, true));
        Budget budget = run.budget();
        try (TesterProcess tester = new TesterProcess(
                program,
                design.ports(),
                Duration.ofSeconds(timeout),
                run.terminal().err(),
                budget)) {
            TestSet tests =
                    Atpg.generate(design.circuit(), design.faultList().collapsed(), Effort.FAST, run.seed(), budget);
            Locator locator = new Locator(inquiry, tester::apply, run.seed(), budget);
            try {
                locator.run(tests.vectors());
            } catch (CancellationException e) {
                run.terminal().err().println("faultline: stopped while waiting for the tester");
            } catch (InputException e) {
                return failure(design, run, locator.observations(), e.getMessage());
            }
            if (locator.observations().isEmpty() && budget.isCancelled()) {
                throw new CancellationException();
            }
            boolean settled = locator.isFinished() && tests.count(FaultStatus.UNDECIDED) == 0;
            Report report = applied(design, locator.observations(), flags.output != null)
                    .stoppedEmpty(!settled && locator.observations().isEmpty());
            if (!settled) {
                report.row("unfinished", "this is what the vectors so far show");
            }
            return new FindingsReport(design, inquiry, locator.findings())
                    .addTo(report, settled)
                    .put("work", budget.work());
        }
    }

    /** The observations are the result then: a log from which diagnose can go on. */
    private Report failure(Design design, Run run, List<Observation> observations, String message) {
        if (observations.isEmpty()) {
            // An empty log must not replace an earlier one.
            throw new InputException(message);
        }
        run.endProgress();
        String place = flags.outputFile().map(Path::toString).orElse("standard output");
        run.terminal().err().println("faultline: error: " + message);
        run.terminal()
                .err()
                .println("faultline: the log of " + Phrases.count(observations.size(), "observation")
                        + " so far goes to " + place);
        return applied(design, observations, true).put("error", message).exit(ExitCode.UNUSABLE_INPUT);
    }

    private static Report applied(Design design, List<Observation> observations, boolean withLog) {
        List<Cube> vectors = observations.stream().map(Observation::vector).toList();
        List<Cube> responses = observations.stream().map(Observation::response).toList();
        Report report = new Report()
                .put("vectorsApplied", vectors.size())
                .put("vectors", vectors)
                .put("responses", responses)
                .row("applied", Phrases.count(vectors.size(), "vector"));
        return withLog ? report.product(PatternOutput.of(design, vectors, responses)) : report;
    }
}
