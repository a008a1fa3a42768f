package faultline.server.cli;

import faultline.grammar.text.Problem;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Report errors, warnings and failed claims.")
final class CheckVerb extends ReportingVerb {
    @Parameters(arity = "1..*", paramLabel = "NETLIST", description = "The netlists to check.")
    List<Path> netlists = new ArrayList<>();

    @Override
    Report report(Run run) {
        List<Problem> problems = netlists.stream()
                .flatMap(path -> run.inputs().netlist(path).problems().stream())
                .toList();
        long errors = problems.stream().filter(Problem::isError).count();
        return new Report()
                .put("diagnostics", problems.stream().map(CheckVerb::json).toList())
                .product(out -> problems.forEach(problem -> ProblemText.print(problem, new PrintWriter(out))))
                .exit(ExitCode.of(errors > 0, false));
    }

    private static Report json(Problem problem) {
        return new Report()
                .put("file", problem.span().source().name())
                .put("line", problem.span().line() + 1)
                .put("column", problem.span().column() + 1)
                .put("severity", problem.severity().name().toLowerCase(Locale.ROOT))
                .put("code", problem.code())
                .put("message", problem.message());
    }
}
