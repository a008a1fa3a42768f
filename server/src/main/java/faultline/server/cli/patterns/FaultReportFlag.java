package faultline.server.cli.patterns;

import faultline.grammar.text.Csv;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Span;
import faultline.server.cli.run.OutputFiles;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.solver.fault.Fault;
import faultline.solver.generation.TestSet;
import faultline.solver.grading.Detections;
import faultline.solver.grading.Grade;
import faultline.solver.primitives.LazyList;
import faultline.solver.work.Budget;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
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

    /** For generated vectors, which are numbered from 1. */
    void addTo(Report report, Design design, List<Fault> faults, TestSet set, int threads) {
        Path path = file;
        if (path != null) {
            report.sideFile(path, out -> {
                // What has been found is written even when the time is up.
                Budget budget = Budget.unlimited().withThreads(threads);
                Detections detections = Grade.simulated(design.circuit(), faults, set.vectors(), 1, budget)
                        .detections();
                Span nowhere = design.netlist().source().span(0, 0);
                List<GivenTest> tests = IntStream.range(0, set.vectors().size())
                        .mapToObj(i -> new GivenTest(
                                String.valueOf(i + 1), set.vectors().get(i), null, nowhere))
                        .toList();
                content(path, rows(design, faults, new Grade(set.statuses(), detections), tests))
                        .writeTo(out);
            });
        }
    }

    void addTo(Report report, Design design, List<Fault> faults, Grade grade, List<GivenTest> tests) {
        if (file != null) {
            report.sideFile(file, content(file, rows(design, faults, grade, tests)));
        }
    }

    private static List<List<String>> rows(Design design, List<Fault> faults, Grade grade, List<GivenTest> tests) {
        List<String> vectors =
                tests.stream().map(test -> test.vector().toString()).toList();
        return new LazyList<>(faults.size(), fault -> {
            int first = grade.detections().first(fault);
            return List.of(
                    design.name(faults.get(fault)),
                    grade.statuses().get(fault).word(),
                    first < 0 ? "" : tests.get(first).name(),
                    first < 0 ? "" : vectors.get(first));
        });
    }

    private static OutputFiles.Content content(Path path, List<List<String>> rows) {
        if (OutputFiles.extension(path).equals("json")) {
            return new Report()
                    .put("faults", rows.size())
                    .put("report", new LazyList<>(rows.size(), i -> entry(rows.get(i))))::writeJson;
        }
        return out -> {
            out.append(Csv.row(COLUMNS));
            for (List<String> row : rows) {
                out.append(Csv.row(row));
            }
        };
    }

    private static Report entry(List<String> row) {
        Report entry = new Report();
        for (int column = 0; column < COLUMNS.size(); column++) {
            entry.put(COLUMNS.get(column), row.get(column).isEmpty() ? null : row.get(column));
        }
        return entry;
    }
}
