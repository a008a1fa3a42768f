package faultline.server.cli.patterns;

import faultline.grammar.tester.Timing;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.CommonFlags;
import faultline.server.cli.run.FaultFlags;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.PatternOutput;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.cli.run.TimingFlags;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.PatternSet;
import faultline.server.jobs.MinimizeJob;
import faultline.server.jobs.RequiredDetections;
import faultline.server.jobs.SimulateJob;
import faultline.solver.compaction.covering.Method;
import faultline.solver.compaction.covering.Subset;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "minimize", description = "Keep the smallest subset of given tests that loses nothing.")
public final class MinimizeVerb extends PatternsVerb {
    @Option(names = "--n-detect", paramLabel = "N", description = "Keep up to N distinct detections of each fault.")
    int times = 1;

    @Option(names = "--diagnostic", description = "Also keep apart every two faults that the tests tell apart.")
    boolean diagnostic;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "search (the default: the best within the time), exact, recursive, randomized or greedy.")
    Method method = Method.SEARCH;

    @Mixin
    FaultFlags faultFlags = new FaultFlags();

    @Mixin
    TimingFlags timingFlags = new TimingFlags();

    @Override
    protected Report report(Design design, Run run) {
        CommonFlags.requireRange("--n-detect", times, 1, RequiredDetections.MOST);
        List<Fault> faults = faultFlags.selectWithRequired(design, run.inputs());
        List<GivenTest> pool = tests(design, run);
        if (pool.isEmpty()) {
            throw new InputException(
                    patterns == null
                            ? netlist + " has no tests of its own: name a pattern file after it"
                            : patterns + " holds no tests");
        }
        flags.outputFile().ifPresent(file -> PatternOutput.requireWritable(design, run, file, true));
        Timing timing = timingFlags.timing();
        Budget budget = run.budget();
        warnOfProblems(design, pool, run);
        Subset subset = new MinimizeJob(RequiredDetections.of(design, faults, times), diagnostic, method, run.seed())
                .run(pool, budget);
        List<GivenTest> kept = subset.of(pool);
        if (subset.missedProgram() && !subset.isOptimalInPool()) {
            run.tell("faultline: warning: the linear program was past a limit, so the tests were chosen without it");
        }

        String size = Phrases.count(kept.size(), "vector") + " of " + pool.size()
                + (subset.isOptimalInPool()
                        ? " (no subset is smaller)"
                        : " (best found; a subset needs at least " + subset.poolBound() + ")");
        BigDecimal lpBound = subset.lpBound().isPresent()
                ? BigDecimal.valueOf(subset.lpBound().getAsDouble()).setScale(2, RoundingMode.HALF_UP)
                : null;
        List<String> names = kept.stream().map(GivenTest::name).toList();
        Report report = new Report()
                .put("before", pool.size())
                .put("patterns", kept.size())
                .put("kept", names)
                .put("poolBound", subset.poolBound())
                .put("lpBound", lpBound)
                .put("optimalInPool", subset.isOptimalInPool())
                .put("work", budget.work())
                .put("seconds", run.seconds())
                .row("patterns", size)
                .row("kept", kept.isEmpty() ? "none" : Phrases.firstOf(names, SHOWN))
                .row("LP bound", lpBound == null ? "not solved" : lpBound)
                .row("seconds", run.seconds())
                .product(PatternOutput.of(
                        new PatternSet(
                                design,
                                GivenTest.vectors(kept),
                                new SimulateJob(design).givenOrSimulated(kept, budget)),
                        flags.outputFile(),
                        timing));
        flags.outputFile().ifPresent(file -> report.row("written to", file));
        if (flags.outputFile().isEmpty() && !flags.json) {
            run.tell("kept " + size);
        }
        return report;
    }

    @Override
    protected Design prepared(Design design, InputFiles inputs) {
        return super.prepared(faultFlags.prepared(design, inputs), inputs);
    }
}
