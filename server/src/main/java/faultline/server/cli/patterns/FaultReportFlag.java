package faultline.server.cli.patterns;

import com.google.common.base.Strings;
import faultline.grammar.text.Csv;
import faultline.grammar.text.InputException;
import faultline.server.cli.run.OutputFiles;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.jobs.GradeJob;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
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
