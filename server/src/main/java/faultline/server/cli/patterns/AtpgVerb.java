package faultline.server.cli.patterns;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.FaultFlags;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.OutputFiles;
import faultline.server.cli.run.PatternOutput;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Atpg;
import faultline.solver.compaction.Effort;
import faultline.solver.compaction.Generated;
import faultline.solver.compaction.Recipe;
import faultline.solver.diagnosis.Classes;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.generation.TestSetGenerator.Stragglers;
import faultline.solver.grading.Responses;
import faultline.solver.work.Budget;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "atpg", description = "Generate a complete, compact test set (without -o, as NAME.test).")
public final class AtpgVerb extends NetlistVerb {
    private static final Duration DEFAULT_TIME_AT_MAX = Duration.ofSeconds(60);

    @Mixin
    RecipeFlags recipeFlags = new RecipeFlags();

    @Option(
            names = "--bound-out",
            paramLabel = "FILE",
            description = "Write the faults that prove the lower bound: no two share a test.")
    @Nullable
    Path boundFile;

    @Mixin
    FaultFlags faultFlags = new FaultFlags();

    @Option(names = "--no-responses", description = "Write only the vectors.")
    boolean noResponses;

    @Mixin
    FaultReportFlag faultReport = new FaultReportFlag();

    @Override
    protected Report report(Design design, Run run) {
        List<Fault> faults = faultFlags.selectWithRequired(design, run.inputs());
        Recipe recipe = recipeFlags.recipe(design, faults, run);
        Optional<Path> file = patternFile(design, run);
        Budget budget = run.budget();
        boolean needsLimit = recipe.effort() == Effort.MAX && !budget.isLimited();
        Function<List<Cube>, OutputFiles.Content> content = tests -> noResponses
                ? PatternOutput.vectorsOnly(design, tests)
                : PatternOutput.of(
                        design, tests, Responses.visible(design.circuit(), tests, Fault.NONE, budget.withOwnCount()));
        Stragglers early = file.filter(path ->
                        EarlyPatterns.suits(path) && recipe.maxPatterns().isEmpty())
                .<Stragglers>map(path -> new EarlyPatterns(path, run, content))
                .orElse(Stragglers.IGNORED);
        Generated generated = Atpg.generate(
                design.circuit(),
                faults,
                recipe,
                early,
                needsLimit ? budget.withTimeLimit(DEFAULT_TIME_AT_MAX) : budget);

        List<Cube> vectors = generated.tests().vectors();
        boolean stoppedEmpty = vectors.isEmpty() && !generated.complete();
        if (stoppedEmpty && budget.isCancelled()) {
            // Nothing is no reason to replace an earlier set.
            throw new CancellationException();
        }
        Report report = summary(design, generated)
                .put("work", budget.work())
                .product(content.apply(vectors))
                .put("seconds", run.seconds())
                .row("took", run.seconds() + " s, " + Phrases.count(budget.work(), "unit") + " of work");
        if (boundFile != null) {
            report.sideFile(
                    boundFile, OutputFiles.lines(design.names(generated.bound().certificate())));
        }
        faultReport.addTo(report, design, faults, generated.tests(), budget.threads());
        file.ifPresent(report::file);
        file.filter(path -> !stoppedEmpty).ifPresent(path -> report.row("written to", path));
        return report.stoppedEmpty(stoppedEmpty).exit(ExitCode.of(false, !generated.complete()));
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

    private static Report summary(Design design, Generated generated) {
        TestSet set = generated.tests();
        Report report = new Report()
                .put("faults", set.statuses().size())
                .row("faults", set.statuses().size());
        for (FaultStatus status : FaultStatus.values()) {
            report.put(status.word(), set.count(status));
            boolean telling = status == FaultStatus.UNTESTABLE
                    ? design.circuit().isRestricted()
                    : status != FaultStatus.UNDETECTED || set.count(status) > 0;
            if (telling) {
                report.row(status.word(), set.count(status));
            }
        }
        Optional<Classes> classes = generated.classes();
        report.put("syndromes", classes.map(Classes::syndromes).orElse(null))
                .put("undecidedPairs", classes.map(Classes::undecidedPairs).orElse(null));
        classes.ifPresent(
                found -> report.row("syndromes", found.syndromes()).row("undecided pairs", found.undecidedPairs()));
        boolean bounded = generated.bound().vectors() > 0 || generated.isOptimal();
        return report.put("patterns", set.vectors().size())
                .put("lowerBound", bounded ? generated.bound().vectors() : null)
                .put("optimal", generated.isOptimal())
                .row("patterns", Phrases.count(set.vectors().size(), "vector") + standing(generated));
    }

    private static String standing(Generated generated) {
        int bound = generated.bound().vectors();
        if (generated.isOptimal()) {
            return " (optimal)";
        } else if (!generated.complete()) {
            return " (stopped before the set was complete; go on with --extend)";
        } else if (generated.tests().count(FaultStatus.UNDETECTED) > 0) {
            return " (best found" + (bound > 0 ? "; detecting every fault needs at least " + bound : "") + ")";
        }
        return (bound > 0 ? " (at least " + bound + " needed)" : "")
                + (generated.tooLargeToSearch() ? "; packed only, as vectors times faults are too many to search" : "");
    }
}
