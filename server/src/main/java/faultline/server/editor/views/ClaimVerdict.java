package faultline.server.editor.views;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.jobs.claims.ClaimResult;
import faultline.solver.work.Budget;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** How a claim ends as a test, with what is to be said about it. */
public record ClaimVerdict(ClaimList.Item claim, Outcome outcome, List<Message> messages) {
    public enum Outcome {
        HOLDS,
        FAILS,
        UNDECIDED,
        /** The line, or the netlist, has an error that keeps the claim from being checked. */
        ERROR
    }

    public record Message(String text, Span span) {}

    /** One for each claim of the snapshot, in file order. */
    public static List<ClaimVerdict> all(Snapshot snapshot, Budget budget) {
        IdentityHashMap<Annotation, ClaimResult> results = new IdentityHashMap<>();
        snapshot.analysis()
                .ifPresent(analysis -> Awaited.result(analysis.claims(), budget)
                        .forEach(result -> results.put(result.claim(), result)));
        Map<Integer, List<Problem>> errorsByLine = snapshot.netlist().problems().stream()
                .filter(Problem::isError)
                .collect(Collectors.groupingBy(problem -> problem.span().line()));
        return ClaimList.of(snapshot.netlist()).stream()
                .map(claim -> {
                    ClaimResult result = results.get(claim.line());
                    return result == null ? unchecked(claim, snapshot.netlist(), errorsByLine) : checked(claim, result);
                })
                .toList();
    }

    private static ClaimVerdict checked(ClaimList.Item claim, ClaimResult result) {
        Outcome outcome = switch (result.standing()) {
            case HOLDS -> Outcome.HOLDS;
            case FAILS -> Outcome.FAILS;
            case UNDECIDED -> Outcome.UNDECIDED;
        };
        if (outcome == Outcome.UNDECIDED && result.problems().isEmpty()) {
            return new ClaimVerdict(
                    claim,
                    outcome,
                    List.of(new Message(
                            "waits for constraints that some vector satisfies",
                            claim.line().span())));
        }
        return new ClaimVerdict(claim, outcome, messages(result.problems()));
    }

    private static ClaimVerdict unchecked(
            ClaimList.Item claim, Netlist netlist, Map<Integer, List<Problem>> errorsByLine) {
        Span line = claim.line().span();
        List<Problem> own = errorsByLine.get(line.line());
        if (own != null) {
            return new ClaimVerdict(claim, Outcome.ERROR, messages(own));
        }
        return netlist.isSolvable()
                ? new ClaimVerdict(
                        claim, Outcome.UNDECIDED, List.of(new Message("not checked within the time limit", line)))
                : new ClaimVerdict(
                        claim,
                        Outcome.ERROR,
                        List.of(new Message("waits for the errors in the netlist to be fixed", line)));
    }

    private static List<Message> messages(List<Problem> problems) {
        return problems.stream()
                .map(problem -> new Message(problem.message(), problem.span()))
                .toList();
    }
}
