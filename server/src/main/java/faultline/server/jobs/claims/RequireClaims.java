package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.OwnTests;
import faultline.server.design.Strobes;
import faultline.server.jobs.Constraints;
import faultline.server.jobs.RequiredDetections;
import faultline.server.jobs.TestProblems;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.DetectingVectors;
import faultline.solver.generation.FaultStatus;
import faultline.solver.grading.Grade;
import faultline.solver.work.Budget;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The claims about all of a file's tests together: {@code require coverage} and {@code require N detections}. */
record RequireClaims(Design design, OwnTests own, Budget budget) {
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    List<ClaimProblem> check(Annotation.RequireCoverage line) {
        List<GivenTest> tests = TestProblems.passing(design, own.all(), budget);
        List<Fault> faults = design.faults();
        design.requireBridges();
        Grade grade = grade(faults, tests, 1);
        int detected = grade.count(FaultStatus.DETECTED);
        if (reaches(detected, grade.testable(), line.percent())) {
            return List.of();
        }
        int provenTestable = detected + grade.count(FaultStatus.UNDETECTED);
        if (!own.isComplete()
                || !grade.detections().isComplete()
                || reaches(detected, provenTestable, line.percent())) {
            return List.of(undecided(line.span()));
        }
        List<Fault> missed = IntStream.range(0, faults.size())
                .filter(fault -> grade.statuses().get(fault) == FaultStatus.UNDETECTED)
                .mapToObj(faults::get)
                .toList();
        BigDecimal percent = Phrases.percent(detected, grade.testable());
        String message =
                "coverage is " + percent + "%, below " + line.percent().toPlainString() + "%: the tests detect "
                        + detected + " of " + Phrases.count(grade.testable(), "testable fault") + ", and miss "
                        + Phrases.firstOf(design.names(missed), 6);
        Problem problem = Problem.error(line.span(), "low-coverage", message);
        return List.of(new ClaimProblem(
                problem, Optional.empty(), new TopUpTests(RequiredDetections.each(design, missed, 1), line, tests)));
    }

    List<ClaimProblem> check(Annotation.RequireDetections line) {
        List<GivenTest> tests = TestProblems.passing(design, own.all(), budget);
        boolean listed = !line.faults().isEmpty();
        List<Fault> faults = listed ? line.faults().stream().map(design::fault).toList() : design.faults();
        Grade grade = grade(faults, tests, line.times());
        int[] few = IntStream.range(0, faults.size())
                .filter(fault -> grade.statuses().get(fault).countsAsTestable()
                        && grade.detections().count(fault) < line.times())
                .toArray();
        if (few.length > 0 && (!own.isComplete() || !grade.detections().isComplete())) {
            return List.of(undecided(line.span()));
        }
        List<Fault> lacking = Arrays.stream(few).mapToObj(faults::get).toList();
        TopUpTests remedy = new TopUpTests(RequiredDetections.each(design, lacking, line.times()), line, tests);
        List<ClaimProblem> findings = new ArrayList<>();
        for (int fault : few) {
            Span place = listed ? line.faults().get(fault).span() : line.span();
            String others =
                    listed || few.length == 1 ? "" : "; " + few.length + " faults have fewer than " + line.times();
            Optional<ClaimProblem> finding =
                    shortfall(place, faults.get(fault), grade.detections().count(fault), line.times(), others, remedy);
            finding.ifPresent(findings::add);
            if (!listed && finding.isPresent()) {
                break;
            }
        }
        return findings;
    }

    private Grade grade(List<Fault> faults, List<GivenTest> tests, int times) {
        return Grade.proven(
                design.circuit(),
                faults,
                RequiredDetections.each(design, faults, times).simulated(tests, budget),
                budget);
    }

    /** Fewer detections than required are enough only if no more vectors detect the fault. */
    private Optional<ClaimProblem> shortfall(
            Span place, Fault fault, int count, int required, String others, TopUpTests remedy) {
        if (budget.isExhausted()) {
            return Optional.of(ClaimProblem.undecided(place));
        }
        DetectingVectors.Listing existing = DetectingVectors.list(design.circuit(), fault, count + 1, budget);
        if (!existing.settled()) {
            return Optional.of(ClaimProblem.undecided(place));
        }
        if (existing.vectors().size() <= count) {
            return Optional.empty();
        }
        // The tests hold at most 'count' of these as full vectors with every strobe on, so one is left.
        Set<Cube> given = new HashSet<>(GivenTest.vectors(Strobes.whole(design, remedy.given())));
        Cube unused = existing.vectors().stream()
                .filter(vector -> !given.contains(vector))
                .findFirst()
                .orElseThrow();
        String message = design.name(fault) + " has " + Phrases.count(count, "distinct detection") + ", not " + required
                + ", though " + design.vectors().text(unused) + " detects it and is not a test" + others;
        return Optional.of(ClaimProblem.refuted(place, "too-few-detections", message, unused, remedy));
    }

    private ClaimProblem undecided(Span place) {
        return own.isComplete()
                ? ClaimProblem.undecided(place)
                : ClaimProblem.of(Problem.warning(
                        place, Constraints.UNDECIDED, "undecided until every test and pattern file can be read"));
    }

    static boolean reaches(int detected, int testable, BigDecimal percent) {
        return HUNDRED.multiply(BigDecimal.valueOf(detected)).compareTo(percent.multiply(BigDecimal.valueOf(testable)))
                >= 0;
    }
}
