package faultline.server.cli;

import faultline.grammar.text.Phrases;
import faultline.server.analysis.design.Design;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Fault;
import faultline.solver.compaction.Atpg;
import faultline.solver.compaction.Effort;
import faultline.solver.diagnosis.Classes;
import faultline.solver.diagnosis.DiagnosticSet;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.grading.Responses;
import faultline.solver.work.Budget;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "atpg", description = "Generate a complete, compact test set (without -o, as NAME.test).")
final class AtpgVerb extends NetlistVerb {
    @Option(
            names = "--effort",
            paramLabel = "fast|normal",
            description = "How hard to work for a small set (default normal).")
    Effort effort = Effort.NORMAL;

    @Option(names = "--diagnostic", description = "Also tell apart every two faults that any vector can.")
    boolean diagnostic;

    @Mixin
    FaultFlags faultFlags = new FaultFlags();

    @Option(names = "--no-responses", description = "Write only the vectors.")
    boolean noResponses;

    @Mixin
    FaultReportFlag faultReport = new FaultReportFlag();

    @Override
    Report report(Design design, Run run) {
        List<Fault> faults = faultFlags.select(design, run.inputs());
        Optional<Path> file = flags.output == null
                ? Optional.of(Path.of(PatternOutput.baseName(design) + ".test"))
                : flags.outputFile();
        file.ifPresent(run.outputs()::requireWritable);
        file.ifPresent(path -> PatternOutput.requireFormat(design, path, !noResponses));
        faultReport.requireWritable(run);
        Budget budget = run.budget();
        TestSet set = Atpg.generate(design.circuit(), faults, effort, run.seed(), budget);
        Classes classes = null;
        if (diagnostic) {
            DiagnosticSet resolving = DiagnosticSet.toppingUp(design.circuit(), faults, set, run.seed(), budget);
            set = resolving.tests();
            classes = resolving.classes();
        }
        faultReport.write(design, run, faults, set.statuses(), set.vectors());
        List<Cube> responses = Responses.visible(design.circuit(), set.vectors(), Fault.NONE, budget);

        Report report = new Report().put("faults", faults.size()).row("faults", faults.size());
        for (FaultStatus status :
                List.of(FaultStatus.DETECTED, FaultStatus.REDUNDANT, FaultStatus.UNTESTABLE, FaultStatus.UNDECIDED)) {
            report.put(status.word(), set.count(status));
            if (status != FaultStatus.UNTESTABLE || design.circuit().isRestricted()) {
                report.row(status.word(), set.count(status));
            }
        }
        if (classes != null) {
            report.put("syndromes", classes.syndromes())
                    .put("undecidedPairs", classes.undecidedPairs())
                    .row("syndromes", classes.syndromes())
                    .row("undecided pairs", classes.undecidedPairs());
        }
        report.put("patterns", set.vectors().size())
                .put("lowerBound", null)
                .put("optimal", false)
                .put("work", budget.work())
                .put("seconds", run.seconds())
                .row("patterns", Phrases.count(set.vectors().size(), "vector"))
                .row("seconds", run.seconds())
                .product(
                        noResponses
                                ? PatternOutput.vectorsOnly(design, set.vectors())
                                : PatternOutput.of(design, set.vectors(), responses));
        file.ifPresent(path -> report.file(path).row("written to", path));
        boolean undecidedPairs = classes != null && classes.undecidedPairs() > 0;
        return report.exit(ExitCode.of(false, set.count(FaultStatus.UNDECIDED) > 0 || undecidedPairs));
    }
}
