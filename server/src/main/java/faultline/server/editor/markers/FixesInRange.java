package faultline.server.editor.markers;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.editor.actions.PortsLine;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.update.OutdatedPorts;
import faultline.server.editor.update.UpdateTests;
import faultline.server.edits.Fix;
import faultline.server.jobs.claims.ClaimProblem;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The fixes for whatever is wrong in a range. */
public final class FixesInRange {
    /** A selection may cover thousands of errors, and each nearest name is a search. */
    private static final int MOST_PROBLEMS = 10;

    private FixesInRange() {}

    /** A fix has its edits ready. An update is an action that works them out when it is chosen. */
    public record Remedies(List<Remedy> fixes, List<Problem> mendedByUpdate) {}

    public record Remedy(Problem marker, Fix fix, boolean isPreferred) {}

    /** A cursor anywhere on the line will do, since an editor may not say more. */
    public static Remedies in(Snapshot snapshot, Span range, Budget budget) {
        Netlist netlist = snapshot.netlist();
        List<Problem> problems = netlist.problems().stream()
                .filter(problem -> sharesALine(problem.span(), range))
                .limit(MOST_PROBLEMS)
                .toList();
        List<ClaimProblem> findings =
                snapshot.analysis().flatMap(analysis -> analysis.claims().latest()).orElse(List.of()).stream()
                        .flatMap(result -> result.findings().stream())
                        .filter(finding -> sharesALine(finding.problem().span(), range))
                        .limit(MOST_PROBLEMS)
                        .toList();
        List<Remedy> remedies = new ArrayList<>();
        if (snapshot.kind().isVerilog()) {
            return new Remedies(List.of(), List.of());
        }
        problems.forEach(problem -> add(remedies, problem, QuickFixes.of(netlist, problem)));
        // Where the ports have moved, a test is not wrong but misread, and to correct it would change what it means.
        boolean misread = !findings.isEmpty() && new OutdatedPorts(snapshot).inLines();
        for (ClaimProblem finding : findings) {
            add(remedies, finding.problem(), FileNameFix.of(snapshot, finding.problem()));
            add(
                    remedies,
                    finding.problem(),
                    misread
                            ? List.of()
                            : finding.fixes(budget).stream()
                                    .map(fix -> new Fix(fix.title(), PortsLine.with(netlist, fix.edits())))
                                    .toList());
        }
        return new Remedies(
                remedies,
                Stream.concat(problems.stream(), findings.stream().map(ClaimProblem::problem))
                        .filter(problem -> UpdateTests.mends(netlist, problem))
                        .toList());
    }

    private static void add(List<Remedy> remedies, Problem problem, List<Fix> fixes) {
        for (int i = 0; i < fixes.size(); i++) {
            Fix fix = fixes.get(i);
            if (remedies.stream().noneMatch(other -> other.fix().equals(fix))) {
                remedies.add(new Remedy(problem, fix, i == 0));
            }
        }
    }

    private static boolean sharesALine(Span span, Span range) {
        SourceText source = range.source();
        return span.source() == source
                && span.end() >= source.lineStart(range.line())
                && span.start() <= source.lineEnd(source.lineOf(range.end()));
    }
}
