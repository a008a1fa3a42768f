package faultline.server.editor.update;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.PortChange;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.server.editor.actions.Change;
import faultline.server.editor.actions.Draft;
import faultline.server.editor.actions.GenerateTests;
import faultline.server.editor.actions.PortsLine;
import faultline.server.editor.actions.SetKind;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import faultline.server.jobs.Constraints;
import faultline.server.jobs.TestProblems;
import faultline.server.jobs.claims.Claims;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Mends a document's tests after its netlist was edited. Bits follow their ports, responses and claims are corrected, and
 * vectors are added until the coverage is complete. Whatever changes what a test means waits for the user's consent.
 */
public final class UpdateTests {
    /** The errors that an edit of the netlist causes in its tests. */
    private static final Set<String> MENDED = Set.of(
            PortChange.CODE,
            "wrong-width",
            TestProblems.WRONG_RESPONSE,
            TestProblems.FORBIDDEN,
            "not-detected",
            "not-distinguished",
            "not-redundant",
            "not-untestable",
            "not-equivalent",
            "undefined-signal",
            "no-such-branch",
            "not-a-port",
            "low-coverage",
            "too-few-detections");

    /** A round mends one thing on each line. */
    private static final int MOST_ROUNDS = 100;

    private final Draft draft;
    private final Budget budget;
    private final Set<Integer> rewrittenLines = new HashSet<>();

    private UpdateTests(Snapshot snapshot, Budget budget) {
        draft = new Draft(snapshot);
        this.budget = budget;
    }

    public static boolean mends(Netlist netlist, Problem problem) {
        return netlist.hasCircuit() && problem.isError() && MENDED.contains(problem.code());
    }

    public static Change of(Snapshot snapshot, Budget budget) {
        if (!snapshot.netlist().hasCircuit()) {
            snapshot.requireAnalysis();
        }
        return new UpdateTests(snapshot, budget).run();
    }

    private Change run() {
        MovedPorts ports = new MovedPorts(draft.now());
        draft.apply(ports.change());
        repeat(() -> new Leftovers(draft.now().netlist(), ports.removed).edits());
        Constraints.requireSatisfiable(draft.now().requireAnalysis().design(), budget);
        budget.report("Correcting the responses", 0);
        Expectations expectations = new Expectations(draft.now(), ports, budget);
        draft.apply(expectations.change());
        repeat(this::claimFixes);
        Change topUp = GenerateTests.of(draft.now(), SetKind.COMPLETE, 1, budget.leaving(0.1));
        draft.apply(topUp);

        List<String> toReview = new ArrayList<>(expectations.summary().stream().toList());
        if (!rewrittenLines.isEmpty()) {
            toReview.add(Phrases.count(rewrittenLines.size(), "line") + " that no longer "
                    + (rewrittenLines.size() == 1 ? "holds is" : "hold are") + " rewritten.");
        }
        String moved = ports.descriptions.isEmpty()
                ? ""
                : "The tests follow the ports: " + String.join("; ", ports.descriptions) + ". ";
        Change change = draft.change(
                ("Updated the tests. " + moved + (topUp.isEmpty() ? "" : topUp.message() + " ") + remainder()).strip());
        if (change.isEmpty()) {
            return Change.none(("The tests need no update. " + remainder()).strip());
        }
        return toReview.isEmpty()
                ? change
                : change.askingFirst(new Change.Consent(
                        moved + String.join(" ", toReview) + " Is that what you meant?",
                        "Accept",
                        "Discard",
                        Change.none("")));
    }

    private void repeat(Supplier<List<Edit>> round) {
        for (int count = 0; count < MOST_ROUNDS && !budget.isInterrupted(); count++) {
            List<Edit> edits = round.get();
            if (edits.isEmpty()) {
                return;
            }
            edits.forEach(edit -> rewrittenLines.add(edit.span().line()));
            draft.apply(edits);
        }
    }

    /** The best quick fix of each claim that fails. Those that add a line wait their turn, as they would pick one name. */
    private List<Edit> claimFixes() {
        Analysis analysis = draft.now().requireAnalysis();
        Claims claims = new Claims(analysis.design(), analysis.files(), budget);
        List<Edit> edits = new ArrayList<>();
        Set<Integer> touched = new HashSet<>();
        boolean addsLine = false;
        for (Annotation.Claim claim : analysis.design().netlist().soundAnnotations(Annotation.Claim.class)) {
            boolean mayAddLine = !(claim instanceof Annotation.Test || claim instanceof Annotation.Diagnosis);
            if (isAboutAllTests(claim) || (mayAddLine && addsLine)) {
                continue;
            }
            List<Edit> fix = claims.check(claim).findings().stream()
                    .flatMap(finding -> finding.fixes(budget).stream())
                    .findFirst()
                    .map(Fix::edits)
                    .orElse(List.of());
            Set<Integer> lines = fix.stream().map(edit -> edit.span().line()).collect(Collectors.toSet());
            if (!fix.isEmpty() && Collections.disjoint(lines, touched)) {
                touched.addAll(lines);
                edits.addAll(fix);
                addsLine |= mayAddLine;
            }
        }
        return PortsLine.with(analysis.design().netlist(), edits);
    }

    /** The vectors that are added last meet these. */
    private static boolean isAboutAllTests(Annotation.Claim claim) {
        return claim instanceof Annotation.RequireCoverage
                || claim instanceof Annotation.RequireDetections
                || claim instanceof Annotation.Patterns;
    }

    /** Says what is still wrong, so that an update is never taken for more than it is. */
    private String remainder() {
        if (budget.isInterrupted()) {
            return "Time ran out before all was done, so run it again.";
        }
        Analysis analysis = draft.now().requireAnalysis();
        Claims claims = new Claims(analysis.design(), analysis.files(), budget);
        Stream<Problem> inFiles = draft.now().netlist().soundAnnotations(Annotation.Claim.class).stream()
                .filter(claim -> !claim.files().isEmpty())
                .flatMap(claim -> claims.check(claim).problems().stream());
        return Stream.concat(draft.now().netlist().problems().stream(), inFiles)
                .filter(Problem::isError)
                .findFirst()
                .map(problem ->
                        "Line " + (problem.span().line() + 1) + " still needs your hand: " + problem.message() + ".")
                .orElse("");
    }
}
