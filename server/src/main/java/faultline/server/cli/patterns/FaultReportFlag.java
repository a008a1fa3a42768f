package faultline.server.cli.patterns;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import faultline.grammar.text.Csv;
import faultline.grammar.text.InputException;
import faultline.server.cli.run.OutputFiles;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.jobs.GradeJob;
import faultline.server.jobs.sequence.SequenceGrade;
import faultline.solver.generation.FaultStatus;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --report}: each fault's status, and the first pattern that detects it. */
final class FaultReportFlag {
    private static final List<String> COLUMNS = List.of("fault", "status", "pattern", "vector");

    @Option(
            names = "--report",
            paramLabel = "FILE",
            order = 810,
            description = "Write each fault's status and first detecting vector, as .csv or .json.")
    @Nullable
    Path file;

    /** Fails now, and not after long work, if the report cannot be written. */
    void requireWritable(Run run) {
        if (file == null) {
            return;
        } else if (!List.of("csv", "json").contains(OutputFiles.extension(file))) {
            throw new InputException(file + ": a fault report is written as .csv or .json");
        }
        run.outputs().reserve("--report", file);
        run.outputs().requireWritable(file);
    }

    void addTo(Report report, Supplier<List<GradeJob.FaultRow>> rows) {
        Path path = file;
        if (path != null) {
            report.sideFile(path, out -> content(path, rows.get()).writeTo(out));
        }
    }

    /** For a sequence, the pattern is the cycle. */
    void addTo(Report report, SequenceGrade grade) {
        Path path = file;
        if (path == null) {
            return;
        }
        List<CycleRow> rows = Lists.transform(
                grade.rows(),
                row -> new CycleRow(
                        row.fault(),
                        row.status(),
                        row.cycle() == 0 ? null : Long.toString(row.cycle()),
                        null,
                        row.cycle() == 0
                                ? null
                                : Strings.emptyToNull(grade.comparison().spellTime(row.time())),
                        row.reason(),
                        row.module()));
        report.sideFile(
                path,
                OutputFiles.extension(path).equals("json")
                        ? new Report().put("faults", rows.size()).put("report", rows)::writeJson
                        : out -> {
                            out.append(Csv.row(Stream.concat(COLUMNS.stream(), Stream.of("time", "reason", "module"))
                                    .toList()));
                            for (CycleRow row : rows) {
                                out.append(Csv.row(List.of(
                                        row.fault,
                                        row.status.word(),
                                        Strings.nullToEmpty(row.pattern),
                                        "",
                                        Strings.nullToEmpty(row.time),
                                        row.reason,
                                        row.module)));
                            }
                        });
    }

    record CycleRow(
            String fault,
            FaultStatus status,
            @Nullable String pattern,
            @Nullable String vector,
            @Nullable String time,
            String reason,
            String module) {}

    private static OutputFiles.Content content(Path path, List<GradeJob.FaultRow> rows) {
        if (OutputFiles.extension(path).equals("json")) {
            return new Report().put("faults", rows.size()).put("report", rows)::writeJson;
        }
        return out -> {
            out.append(Csv.row(COLUMNS));
            for (GradeJob.FaultRow row : rows) {
                out.append(Csv.row(List.of(
                        row.fault(),
                        row.status().word(),
                        Strings.nullToEmpty(row.pattern()),
                        Strings.nullToEmpty(row.vector()))));
            }
        };
    }
}
