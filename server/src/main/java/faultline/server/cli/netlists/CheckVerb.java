package faultline.server.cli.netlists;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.OutputFiles;
import faultline.server.cli.run.ProblemText;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.ReportingVerb;
import faultline.server.cli.run.Run;
import faultline.server.cli.run.Warnings;
import faultline.server.design.scan.ScanRules;
import faultline.server.jobs.Constraints;
import faultline.server.jobs.claims.ClaimResult;
import faultline.server.jobs.claims.ClaimStatus;
import faultline.server.jobs.claims.Claims;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Report errors, warnings and failed claims (with -o FILE.xml, as JUnit XML).")
public final class CheckVerb extends ReportingVerb {
    @Parameters(arity = "1..*", paramLabel = "NETLIST", description = "The netlists to check.")
    List<Path> netlists = new ArrayList<>();

    @Override
    protected Report report(Run run) {
        // Read first, so that a missing file is refused before any long proof.
        List<Netlist> read = netlists.stream().map(run.inputs()::netlist).toList();
        List<Problem> problems = new ArrayList<>();
        List<ClaimResult> results = new ArrayList<>();
        JUnitReport junit = new JUnitReport();
        for (Netlist netlist : read) {
            List<ClaimResult> own = netlist.hasCircuit()
                    ? Claims.check(run.inputs().design(netlist), run.inputs(), run.budget())
                    : List.of();
            junit.add(netlist, own);
            Stream.concat(
                            ScanRules.checked(netlist).stream(),
                            own.stream().flatMap(result -> result.problems().stream()))
                    .sorted(Problem.IN_TEXT_ORDER)
                    .forEach(problems::add);
            own.stream()
                    .filter(result -> result.claim() instanceof Annotation.Claim)
                    .forEach(results::add);
        }
        long errors = problems.stream().filter(Problem::isError).count();
        long undecided = count(results, ClaimStatus.UNDECIDED);
        String summary = Phrases.count(errors, "error") + ", " + Phrases.count(problems.size() - errors, "warning")
                + (results.isEmpty()
                        ? ""
                        : "; claims that hold: " + count(results, ClaimStatus.HOLDS) + " of " + results.size());
        boolean isXml = flags.outputFile()
                .filter(file -> OutputFiles.extension(file).equals("xml"))
                .isPresent();
        OutputFiles.Content text = out -> {
            for (Problem problem : Warnings.mostSeriousFirst(problems)) {
                out.append(ProblemText.of(problem));
            }
            out.append(summary).append('\n');
        };
        return new Report()
                .put("diagnostics", problems.stream().map(CheckVerb::json).toList())
                .put("claims", results.size())
                .put("failed", count(results, ClaimStatus.FAILS))
                .put("undecided", undecided)
                .row("checked", summary)
                .product(isXml ? junit::write : text)
                .exit(ExitCode.of(
                        errors > 0,
                        undecided > 0
                                || problems.stream()
                                        .anyMatch(problem -> problem.code().equals(Constraints.UNDECIDED))));
    }

    private static long count(List<ClaimResult> results, ClaimStatus status) {
        return results.stream().filter(result -> result.status() == status).count();
    }

    private record Diagnostic(String file, int line, int column, String severity, String code, String message) {}

    private static Diagnostic json(Problem problem) {
        Span at = problem.span();
        String severity = problem.severity().name().toLowerCase(Locale.ROOT);
        return new Diagnostic(
                at.source().name(), at.line() + 1, at.column() + 1, severity, problem.code(), problem.message());
    }
}
