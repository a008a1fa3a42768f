package faultline.server.editor.markers;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.edits.Fix;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;

/** The fixes for whatever is wrong in a range. */
public final class FixesInRange {
    /** A selection may cover thousands of errors, and each nearest name is a search. */
    private static final int MOST_PROBLEMS = 10;

    private FixesInRange() {}

    public record Remedy(Problem marker, Fix fix, boolean isPreferred) {}

    /** A cursor anywhere on the line will do, since an editor may not say more. */
    public static List<Remedy> in(Snapshot snapshot, Span range, Budget budget) {
        Netlist netlist = snapshot.netlist();
        List<Remedy> remedies = new ArrayList<>();
        netlist.problems().stream()
                .filter(problem -> sharesALine(problem.span(), range))
                .limit(MOST_PROBLEMS)
                .forEach(problem -> add(remedies, problem, QuickFixes.of(netlist, problem)));
        snapshot.analysis().flatMap(analysis -> analysis.claims().latest()).orElse(List.of()).stream()
                .flatMap(result -> result.findings().stream())
                .filter(finding -> sharesALine(finding.problem().span(), range))
                .limit(MOST_PROBLEMS)
                .forEach(finding -> add(remedies, finding.problem(), finding.fixes(budget)));
        return remedies;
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
