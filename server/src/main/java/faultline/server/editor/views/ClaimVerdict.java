package faultline.server.editor.views;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.jobs.claims.ClaimResult;
import faultline.server.jobs.claims.ClaimStatus;
import faultline.solver.work.Budget;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How a claim ends as a test, with what is to be said about it.
 *
 * @param outcome {@code holds}, {@code fails}, {@code undecided}, or {@code error} if an error keeps it from being checked
 */
public record ClaimVerdict(ClaimList.Item claim, String outcome, List<Message> messages) {
    public record Message(String text, Span range) {}

    /** One for each claim of the snapshot, in file order. */
    public static List<ClaimVerdict> all(Snapshot snapshot, Budget budget) {
        Map<Span, ClaimResult> results = new HashMap<>();
        snapshot.analysis()
                .ifPresent(analysis -> analysis.claims()
                        .awaitEnd(budget)
                        .forEach(result -> results.put(result.claim().span(), result)));
        Map<Integer, List<Problem>> errorsByLine = snapshot.netlist().problems().stream()
                .filter(problem -> problem.isError() && problem.span().source() == snapshot.source())
                .collect(Collectors.groupingBy(problem -> problem.span().line()));
        return ClaimList.of(snapshot.netlist()).stream()
                .map(claim -> {
                    ClaimResult result = results.get(claim.range());
                    return result == null ? unchecked(claim, snapshot.netlist(), errorsByLine) : checked(claim, result);
                })
                .toList();
    }

    private static ClaimVerdict checked(ClaimList.Item claim, ClaimResult result) {
        return result.status() == ClaimStatus.UNDECIDED && result.problems().isEmpty()
                ? saying(claim, "undecided", "waits for constraints that some vector satisfies")
                : new ClaimVerdict(claim, result.status().name().toLowerCase(Locale.ROOT), messages(result.problems()));
    }

    private static ClaimVerdict unchecked(
            ClaimList.Item claim, Netlist netlist, Map<Integer, List<Problem>> errorsByLine) {
        List<Problem> own = errorsByLine.get(claim.range().line());
        if (own != null) {
            return new ClaimVerdict(claim, "error", messages(own));
        }
        if (!netlist.brokenLines("ports").isEmpty()) {
            return saying(claim, "error", "was written for other ports, so update the tests");
        }
        return netlist.isSolvable()
                ? saying(claim, "undecided", "not checked within the time limit")
                : saying(claim, "error", "waits for the errors in the netlist to be fixed");
    }

    private static ClaimVerdict saying(ClaimList.Item claim, String outcome, String why) {
        return new ClaimVerdict(claim, outcome, List.of(new Message(why, claim.range())));
    }

    private static List<Message> messages(List<Problem> problems) {
        return problems.stream()
                .map(problem -> new Message(problem.message(), problem.span()))
                .toList();
    }
}
