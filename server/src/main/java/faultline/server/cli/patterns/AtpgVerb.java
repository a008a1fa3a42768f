package faultline.server.cli.patterns;

import faultline.grammar.tester.Timing;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.FaultFlags;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.OutputFiles;
import faultline.server.cli.run.PatternOutput;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.cli.run.TimingFlags;
import faultline.server.design.Design;
import faultline.server.design.PatternSet;
import faultline.server.jobs.AtpgJob;
import faultline.server.jobs.SimulateJob;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Effort;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.work.Budget;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "atpg", description = "Generate a complete, compact test set (without -o, as NAME.test).")
public final class AtpgVerb extends NetlistVerb {
    @Mixin
    RecipeFlags recipeFlags = new RecipeFlags();

    @Option(names = "--bound-out", paramLabel = "FILE", description = "Write the faults that prove the lower bound.")
    @Nullable
    Path boundFile;

    @Mixin
    FaultFlags faultFlags = new FaultFlags();

    @Option(names = "--no-responses", description = "Write only the vectors.")
    boolean noResponses;

    @Mixin
    FaultReportFlag faultReport = new FaultReportFlag();

    @Mixin
    SignoffFlags signoffFlags = new SignoffFlags();

    @Mixin
    TimingFlags timingFlags = new TimingFlags();

    @Mixin
    ShardFlag shard = new ShardFlag();

    @Override
    protected Report report(Design design, Run run) {
        AtpgJob job = recipeFlags.job(design, faultFlags.selectWithRequired(design, run.inputs()), run);
        List<Fault> faults = job.wanted().faults();
        if (shard.isSet()) {
            return shard.share(design, faults, flags, run, own -> job.share(own, run.budget()));
        }
        List<AtpgJob.Share> shares = shard.isMerging()
                ? shard.results(design, faults, run, AtpgJob.Share.class, AtpgJob.Share::statuses)
                : List.of();
        Optional<Path> file = patternFile(design, run);
        Timing timing = timingFlags.timing();
        Budget budget = run.budget();
        Function<List<Cube>, OutputFiles.Content> content = vectors -> PatternOutput.of(
                noResponses
                        ? new PatternSet(design, vectors, null)
                        : new SimulateJob(design).run(vectors, budget.withOwnCount()),
                file,
                timing);
        AtpgJob.Result set = file.filter(EarlyPatterns::suits).isPresent() && recipeFlags.maxPatterns == null
                ? job.run(shares, new EarlyPatterns(file.get(), run, content), budget)
                : job.run(shares, (vectors, undecided) -> {}, budget);
        boolean stoppedEmpty = set.vectors().isEmpty() && !set.isComplete();
        // What has been found is written even when the time is up.
        Budget reporting = Budget.unlimited().withThreads(budget.threads());
        Report report = summary(design, set);
        signoffFlags.addTo(report, design, () -> job.signoff(set, reporting));
        report.put("work", budget.work())
                .product(content.apply(set.vectors()))
                .put("seconds", run.seconds())
                .row("took", run.seconds() + " s, " + Phrases.count(budget.work(), "unit") + " of work");
        if (boundFile != null) {
            report.sideFile(boundFile, OutputFiles.lines(set.certificate()));
        }
        faultReport.addTo(report, () -> job.faultRows(set, reporting));
        file.ifPresent(report::file);
        file.filter(path -> !stoppedEmpty).ifPresent(path -> report.row("written to", path));
        return report.stoppedEmpty(stoppedEmpty).exit(ExitCode.of(false, !set.isComplete()));
    }

    /** Checks every file that will be written, so that a mistake does not cost the run. */
    private Optional<Path> patternFile(Design design, Run run) {
        Optional<Path> file = flags.outputFile();
        if (flags.output == null) {
            file = Optional.of(Path.of(PatternOutput.baseName(design) + ".test"));
            run.outputs().requireNotAnInput(file.get());
            run.outputs().reserve("the patterns", file.get());
        }
        file.ifPresent(path -> PatternOutput.requireWritable(design, run, path, !noResponses));
        faultReport.requireWritable(run);
        signoffFlags.requireWritable(run);
        if (boundFile != null) {
            if (recipeFlags.effort == Effort.FAST) {
                throw new InputException("--bound-out needs --effort normal or max: fast proves no bound");
            }
            run.outputs().reserve("--bound-out", boundFile);
            run.outputs().requireNotAnInput(boundFile);
            run.outputs().requireWritable(boundFile);
        }
        return file;
    }

    private static Report summary(Design design, AtpgJob.Result set) {
        int faults = set.statuses().size();
        Report report = new Report().put("faults", faults).row("faults", faults);
        for (FaultStatus status : FaultStatus.values()) {
            report.put(status.word(), set.count(status));
            boolean telling = status == FaultStatus.UNTESTABLE
                    ? design.hasConstraintsOrMasks()
                    : status != FaultStatus.UNDETECTED || set.count(status) > 0;
            if (telling) {
                report.row(status.word(), set.count(status));
            }
        }
        report.put("syndromes", set.syndromes().orElse(null))
                .put("undecidedPairs", set.undecidedPairs().orElse(null));
        set.syndromes().ifPresent(count -> report.row("syndromes", count));
        set.undecidedPairs().ifPresent(count -> report.row("undecided pairs", count));
        boolean bounded = set.lowerBound() > 0 || set.isOptimal();
        report.put("primalDual", set.rounds())
                .rows("rounds", set.rounds().stream().map(AtpgVerb::describe));
        report.put("patterns", set.vectors().size())
                .put("lowerBound", bounded ? set.lowerBound() : null)
                .put("optimal", set.isOptimal())
                .row("patterns", Phrases.count(set.vectors().size(), "vector") + standing(set))
                .put("detectingPatterns", set.detecting().orElse(null))
                .put("mostDetectable", set.mostDetectable().orElse(null));
        set.detecting()
                .ifPresent(first -> report.row(
                        "good chip",
                        first < set.vectors().size()
                                ? "can stop after vector " + first + ": the rest only tell faults apart"
                                : "needs every vector"));
        return report;
    }

    private static String describe(AtpgJob.Round round) {
        return "pool " + round.pool() + ", dual " + round.dual() + (round.dualProven() ? " (proven)" : " (best found)")
                + ", primal " + round.primal() + (round.primalProven() ? " (proven)" : " (best found)");
    }

    private static String standing(AtpgJob.Result set) {
        int bound = set.lowerBound();
        if (set.isOptimal()) {
            return " (optimal)";
        } else if (!set.isComplete()) {
            return " (stopped before the set was complete; go on with --extend)";
        } else if (set.count(FaultStatus.UNDETECTED) > 0) {
            String best = set.mostDetectable()
                    .map(most -> most == set.count(FaultStatus.DETECTED)
                            ? "maximal: no vector detects more"
                            : "best found; no vector detects more than " + most)
                    .orElse("best found");
            return " (" + best + (bound > 0 ? "; detecting every fault needs at least " + bound : "") + ")";
        }
        return (bound > 0 ? " (at least " + bound + " needed)" : "")
                + (set.wasTooLargeToSearch() ? "; packed only, as vectors times faults are too many to search" : "");
    }

    @Override
    protected Design prepared(Design design, InputFiles inputs) {
        return inputs.accepting(faultFlags.prepared(design, inputs), recipeFlags.extend);
    }
}
