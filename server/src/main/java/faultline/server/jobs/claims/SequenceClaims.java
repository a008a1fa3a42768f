package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.server.design.Design;
import faultline.server.design.NeighbourFiles;
import faultline.server.design.sequence.PlayedSequence;
import faultline.server.design.sequence.SequenceFile;
import faultline.server.jobs.TestProblems;
import faultline.server.jobs.sequence.SequenceGrade;
import faultline.server.jobs.sequence.SequenceGradeJob;
import faultline.solver.generation.FaultStatus;
import faultline.solver.work.Budget;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Optional;

/** Checks {@code require coverage P% of "FILE"}. */
final class SequenceClaims {
    private static final int SHOWN = 6;

    private final Design design;
    private final NeighbourFiles files;
    private final Budget budget;
    private final SequenceMemory memory;
    private Optional<SequenceGrade> latest = Optional.empty();

    SequenceClaims(Design design, NeighbourFiles files, SequenceMemory memory, Budget budget) {
        this.memory = memory;
        this.design = design;
        this.files = files;
        this.budget = budget;
    }

    Optional<SequenceGrade> latest() {
        return latest;
    }

    List<ClaimProblem> check(Annotation.RequireSequence line) {
        SequenceGrade grade;
        try {
            SequenceFile file = new SequenceFile(
                    files.stream(line.file()),
                    line.first(),
                    line.scope() == null ? null : line.scope().text());
            grade = memory.grade(design.netlist(), file, () -> {
                Design stuck = design.forStuckAt();
                return new SequenceGradeJob(stuck, stuck.faults(), file, true).run(budget);
            });
        } catch (InputException | InvalidPathException e) {
            return List.of(ClaimProblem.of(
                    e instanceof InputException placed && !placed.problems().isEmpty()
                            ? placed.problems().get(0)
                            : Problem.error(
                                    line.file().span(),
                                    "unreadable-file",
                                    String.valueOf(e.getMessage()).replace("--scope PATH", "(scope = PATH)"))));
        }
        latest = Optional.of(grade);
        PlayedSequence.Comparison good = grade.comparison();
        int detected = grade.count(FaultStatus.DETECTED);
        if (good.wrongResponses() > 0) {
            return List.of(ClaimProblem.of(Problem.error(
                    line.file().span(),
                    TestProblems.WRONG_RESPONSE,
                    good.describe(good.mismatches().get(0)))));
        } else if (good.isWhole() && RequireClaims.reaches(detected, grade.testable(), line.percent())) {
            return List.of();
        } else if (!good.isWhole() || grade.count(FaultStatus.UNDECIDED) > 0) {
            return List.of(ClaimProblem.undecided(line.span()));
        }
        List<String> missed = grade.rows().stream()
                .filter(SequenceGrade.Row::isMissed)
                .map(SequenceGrade.Row::fault)
                .toList();
        return List.of(ClaimProblem.of(Problem.error(
                line.span(),
                "low-coverage",
                "coverage is " + grade.coverage() + "%, below " + line.percent().toPlainString()
                        + "%: the file detects " + detected + " of " + Phrases.count(grade.testable(), "testable fault")
                        + ", and misses " + Phrases.firstOf(missed, SHOWN))));
    }
}
