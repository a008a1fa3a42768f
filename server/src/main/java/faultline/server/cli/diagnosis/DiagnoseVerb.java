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
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "diagnose", description = "Find every smallest set of faults that explains a failing part.")
public final class DiagnoseVerb extends NetlistVerb {
    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "LOG",
            description = "Vectors with the part's responses, or with --patterns a fail log. Give one for each part.")
    List<Path> logs = new ArrayList<>();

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
        return !sequence.apply(logs.size() == 1 ? logs.get(0) : null, inputs);
    }

    @Override
    protected Report report(Design design, Run run) {
        if (!scans(run.inputs())) {
            if (logs.size() != 1) {
                throw new InputException("a sequence is diagnosed from one LOG");
            }
            SequenceFile file = sequence.file(
                    logs.get(0),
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

        requireOneSource(design);
        DiagnoseJob job = diagnosisFlags.job(design, engine.engine, run.seed());
        if (part != null) {
            return single(job, Part.named(part, design, run.inputs()), run);
        }
        Function<Path, Part> reader = reader(design, run.inputs());
        if (logs.size() == 1) {
            return single(job, reader.apply(logs.get(0)), run);
        }
        LotReport lot = new LotReport();
        for (Path log : new LinkedHashSet<>(logs)) {
            try {
                Report single = new Report();
                DiagnosisReport diagnosis = diagnose(job, reader.apply(log), single, run);
                lot.add(log.toString(), single, diagnosis);
            } catch (InputException e) {
                run.tell(e.problems().isEmpty() ? "faultline: " + e.getMessage() : e.getMessage());
                lot.add(log.toString(), e);
            }
        }
        return lot.report().put("work", run.budget().work());
    }

    private Report single(DiagnoseJob job, Part observed, Run run) {
        Report report = new Report();
        diagnose(job, observed, report, run);
        return report.put("work", run.budget().work());
    }

    private DiagnosisReport diagnose(DiagnoseJob job, Part observed, Report report, Run run) {
        observed.warnings().forEach(warning -> run.tell(warning.toString()));
        int vectors = observed.observed().size();
        int failing = job.failingCount(observed);
        report.put("patterns", vectors)
                .put("failing", failing)
                .row("observed", Phrases.count(vectors, "vector") + ", " + failing + " failing");
        DiagnosisReport diagnosis = new DiagnosisReport(
                job,
                flags.choosesModels()
                        ? job.run(observed, run.budget())
                        : job.runNamingOtherDefects(observed, run.budget()),
                !observed.isGuessed());
        diagnosis.addTo(report);
        return diagnosis;
    }

    private void requireOneSource(Design design) {
        if (patterns == null && (through != null || firstPattern != null)) {
            throw new InputException("--through and --first-pattern are for a fail log, which needs --patterns FILE");
        }
        if (part == null ? logs.isEmpty() : !logs.isEmpty() || patterns != null) {
            List<String> parts = Part.names(design.netlist());
            throw new InputException("give either a LOG, or --part NAME"
                    + (parts.isEmpty() ? "" : " (the netlist observes " + Phrases.firstOf(parts, 5) + ")"));
        }
    }

    private Function<Path, Part> reader(Design design, InputFiles inputs) {
        if (patterns == null) {
            return log -> {
                inputs.warnOfSkippedVectors(design, inputs.text(log));
                return readLog(inputs.text(log), design);
            };
        }
        int first = Objects.requireNonNullElse(firstPattern, 1);
        CommonFlags.requireRange("--first-pattern", first, 0, 1);
        FailLog against = new FailLog(design, inputs.tests(design, patterns), first == 0);
        return log -> against.read(inputs.text(log), through == null ? OptionalInt.empty() : OptionalInt.of(through));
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
            return text.text().lines().anyMatch(line -> line.matches("(C|chain_test\\w*)\\s+\\S+\\s+[0-9]+\\s*"))
                    || FailLogReader.read(text, design.netlist()).stream()
                            .anyMatch(line -> !line.bits().isEmpty());
        } catch (InputException e) {
            return false;
        }
    }

    @Override
    protected Design prepared(Design design, InputFiles inputs) {
        Design ready = inputs.accepting(design, patterns);
        for (Path log : patterns == null ? logs : List.<Path>of()) {
            try {
                ready = inputs.accepting(ready, log);
            } catch (InputException e) {
                // It is reported when its turn comes.
            }
        }
        return ready;
    }
}
