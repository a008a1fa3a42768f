package faultline.server.cli.diagnosis;

import faultline.grammar.patterns.FailLogReader;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.server.cli.run.CommonFlags;
import faultline.server.cli.run.EngineFlag;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.NetlistVerb;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.cli.run.SequenceFlags;
import faultline.server.design.Design;
import faultline.server.design.FailLog;
import faultline.server.design.Part;
import faultline.server.design.sequence.SequenceFile;
import faultline.server.jobs.DiagnoseJob;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "diagnose", description = "Find every smallest set of faults that explains a failing part.")
public final class DiagnoseVerb extends NetlistVerb {
    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "LOG",
            description = "Vectors with the part's responses, or with --patterns a fail log.")
    @Nullable
    Path log;

    @Option(names = "--part", paramLabel = "NAME", description = "A part that the netlist's observe lines name.")
    @Nullable
    String part;

    @Option(names = "--patterns", paramLabel = "FILE", description = "LOG lists only the mismatches against this file.")
    @Nullable
    Path patterns;

    @Option(names = "--through", paramLabel = "N", description = "The tester stopped logging at pattern N.")
    @Nullable
    Integer through;

    @Option(names = "--first-pattern", paramLabel = "0|1", description = "0 if the fail log counts patterns from 0.")
    @Nullable
    Integer firstPattern;

    @Mixin
    DiagnosisFlags diagnosisFlags = new DiagnosisFlags();

    @Mixin
    EngineFlag engine = new EngineFlag();

    @Mixin
    SequenceFlags sequence = new SequenceFlags();

    @Override
    protected boolean scans(InputFiles inputs) {
        return !sequence.apply(log, inputs);
    }

    @Override
    protected Report report(Design design, Run run) {
        if (!scans(run.inputs())) {
            SequenceFile file = sequence.file(
                    log,
                    run.inputs(),
                    "--part",
                    "--patterns",
                    "--through",
                    "--first-pattern",
                    "--max-faults",
                    "--engine");
            return new SequenceDiagnosisReport(diagnosisFlags.job(design, file).run(run.budget())).report();
        }
        sequence.requireUnused();
        Part observed = read(design, run.inputs());
        observed.warnings().forEach(run.terminal().err()::println);
        DiagnoseJob job = diagnosisFlags.job(design, engine.engine, run.seed());
        int vectors = observed.observed().size();
        int failing = job.failingCount(observed);
        Report report = new Report()
                .put("patterns", vectors)
                .put("failing", failing)
                .row("observed", Phrases.count(vectors, "vector") + ", " + failing + " failing");
        return new DiagnosisReport(job, job.run(observed, run.budget()), true)
                .addTo(report)
                .put("work", run.budget().work());
    }

    private Part read(Design design, InputFiles inputs) {
        if (patterns == null && (through != null || firstPattern != null)) {
            throw new InputException("--through and --first-pattern are for a fail log, which needs --patterns FILE");
        }
        if (part != null && log == null && patterns == null) {
            return Part.named(part, design, inputs);
        }
        if (part != null || log == null) {
            List<String> parts = Part.names(design.netlist());
            throw new InputException("give either a LOG, or --part NAME"
                    + (parts.isEmpty() ? "" : " (the netlist observes " + Phrases.firstOf(parts, 5) + ")"));
        }
        SourceText text = inputs.text(log);
        if (patterns == null) {
            inputs.warnOfSkippedVectors(design, text);
            return readLog(text, design);
        }
        int first = Objects.requireNonNullElse(firstPattern, 1);
        CommonFlags.requireRange("--first-pattern", first, 0, 1);
        return new FailLog(design, inputs.tests(design, patterns), first == 0)
                .read(text, through == null ? OptionalInt.empty() : OptionalInt.of(through));
    }

    private static Part readLog(SourceText text, Design design) {
        try {
            return Part.inLog(text, design);
        } catch (InputException e) {
            throw isFailLog(text, design)
                    ? new InputException(
                            e.getMessage() + " (if this is a fail log, name its patterns with --patterns FILE)")
                    : e;
        }
    }

    private static boolean isFailLog(SourceText text, Design design) {
        try {
            return FailLogReader.read(text, design.netlist()).stream()
                    .anyMatch(line -> !line.bits().isEmpty());
        } catch (InputException e) {
            return false;
        }
    }

    @Override
    protected Design prepared(Design design, InputFiles inputs) {
        return inputs.accepting(design, patterns != null ? patterns : log);
    }
}
