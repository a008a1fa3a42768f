package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.server.design.ClockRaces;
import faultline.server.design.Design;
import faultline.server.design.OwnTests;
import faultline.server.jobs.TestProblems;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A {@code patterns} line claims that its file fits the netlist, with allowed vectors and right responses. */
record PatternClaims(Design design, OwnTests tests, Budget budget) {
    private static final int MOST_SHOWN = 5;

    List<ClaimProblem> check(Annotation.Patterns line) {
        Span place = line.file().span();
        Optional<InputException> failure = tests.failure(line);
        if (failure.isPresent()) {
            return movedTo(place, failure.get());
        }
        if (tests.in(line).isEmpty()) {
            return List.of(ClaimProblem.of(
                    Problem.warning(place, "empty-patterns", "this file holds no pattern, so it adds no test")));
        }
        TestProblems judged = new TestProblems(design, tests.in(line), budget);
        List<ClaimProblem> findings = movedTo(place, judged.problems());
        ClockRaces.warning(design, tests.in(line))
                .map(race -> Problem.warning(place, race.code(), race.span().location() + ": " + race.message()))
                .ifPresent(race -> findings.add(ClaimProblem.of(race)));
        if (judged.undecided() > 0) {
            findings.add(ClaimProblem.undecided(place));
        }
        return findings;
    }

    /** Why a file that a line names cannot be used, as findings on that line. */
    static List<ClaimProblem> movedTo(Span place, InputException failure) {
        return failure.problems().isEmpty()
                ? List.of(ClaimProblem.of(Problem.error(place, "unreadable-file", failure.getMessage())))
                : movedTo(place, failure.problems());
    }

    private static List<ClaimProblem> movedTo(Span place, List<Problem> problems) {
        List<ClaimProblem> findings = new ArrayList<>();
        int shown = Math.min(problems.size(), MOST_SHOWN);
        for (int i = 0; i < shown; i++) {
            Problem problem = problems.get(i);
            String origin = problem.span().source() == place.source()
                    ? ""
                    : problem.span().location() + ": ";
            String rest = i == shown - 1 && shown < problems.size()
                    ? " (and " + Phrases.count(problems.size() - shown, "more error") + " in that file)"
                    : "";
            // A line may name two files, and the error belongs on the one that cannot be opened.
            boolean onTheLine = origin.isEmpty() && problem.span().line() == place.line();
            findings.add(ClaimProblem.of(Problem.error(
                    onTheLine ? problem.span() : place, problem.code(), origin + problem.message() + rest)));
        }
        return findings;
    }
}
