package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.DetectingVectors;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.grading.Detections;
import faultline.solver.grading.Grade;
import faultline.solver.work.Budget;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The quick fix of a {@code require} line: more {@code test} lines, until each of the faults is detected often enough. */
record TopUpTests(Design design, Annotation line, List<Cube> given, List<Fault> faults, int times)
        implements ClaimProblem.Remedies {
    /** More than this belongs in a pattern file. */
    private static final int MOST_LINES = 100;

    @Override
    public List<Fix> find(Budget budget) {
        Set<Cube> added = new LinkedHashSet<>();
        TestSet once = TestSetGenerator.decideAll(design.circuit(), faults, 1, budget);
        added.addAll(once.vectors());
        given.forEach(added::remove);
        boolean complete = once.count(FaultStatus.UNDECIDED) == 0 && (times == 1 || addRepeats(added, budget));
        if (!complete || added.isEmpty() || added.size() > MOST_LINES) {
            return List.of();
        }
        List<String> lines = ClaimLines.tests(design, List.copyOf(added), budget);
        return List.of(new Fix(
                "Add " + Phrases.count(lines.size(), "test") + " to meet this",
                Edit.linesAfter(line.span().source(), line.span().end(), lines)));
    }

    /** Counts full vectors only, since a new vector may not be distinct from a given cube. */
    private boolean addRepeats(Set<Cube> added, Budget budget) {
        Set<Cube> full = given.stream().filter(Cube::isFull).collect(Collectors.toCollection(LinkedHashSet::new));
        full.addAll(added);
        Detections before = count(faults, full, budget);
        for (int i = 0; i < faults.size() && added.size() <= MOST_LINES; i++) {
            int missing = before.count(i) == times
                    ? 0
                    : times - count(faults.subList(i, i + 1), full, budget).count(0);
            if (missing > 0) {
                DetectingVectors.Listing more = DetectingVectors.list(design.circuit(), faults.get(i), times, budget);
                if (!more.settled()) {
                    return false;
                }
                List<Cube> fresh = more.vectors().stream()
                        .filter(vector -> !full.contains(vector))
                        .limit(missing)
                        .toList();
                full.addAll(fresh);
                added.addAll(fresh);
            }
        }
        return true;
    }

    private Detections count(List<Fault> counted, Set<Cube> vectors, Budget budget) {
        return Grade.simulated(design.circuit(), counted, List.copyOf(vectors), times, budget)
                .detections();
    }
}
