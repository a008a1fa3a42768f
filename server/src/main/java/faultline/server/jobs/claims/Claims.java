package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.Problem;
import faultline.server.design.Design;
import faultline.server.design.NeighbourFiles;
import faultline.server.design.OwnTests;
import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import faultline.server.jobs.Constraints;
import faultline.server.jobs.sequence.SequenceGrade;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Checks the claims of one design. For one thread. */
public final class Claims {
    private final Design design;
    private final Budget budget;
    private final List<Problem> conflicts;
    private final TestClaims tests;
    private final FaultClaims faults;
    private final PatternClaims patterns;
    private final RequireClaims requirements;
    private final PartClaims parts;
    private final SequenceClaims sequences;

    public Claims(Design design, NeighbourFiles files, Budget budget) {
        this(design, files, new SequenceMemory(), budget);
    }

    public Claims(Design design, NeighbourFiles files, SequenceMemory memory, Budget budget) {
        this.design = design;
        this.budget = budget;
        OwnTests own = new OwnTests(design, files);
        conflicts = design.netlist().isSolvable() ? Constraints.problems(design, budget) : List.of();
        tests = new TestClaims(design, budget);
        faults = new FaultClaims(design, budget);
        patterns = new PatternClaims(design, own, budget);
        parts = new PartClaims(design, files, budget);
        sequences = new SequenceClaims(design, files, memory, budget);
        requirements = new RequireClaims(design, own, budget);
    }

    /** A result for each claim in file order, after one for each {@code constrain} line that has a problem. */
    public static List<ClaimResult> check(Design design, NeighbourFiles files, Budget budget) {
        Claims checker = new Claims(design, files, budget);
        List<ClaimResult> results = checker.conflictingConstraints();
        List<Annotation.Claim> claims = design.netlist().soundAnnotations(Annotation.Claim.class);
        for (int i = 0; i < claims.size(); i++) {
            budget.report("Checking claims", (double) i / claims.size());
            results.add(checker.check(claims.get(i)));
        }
        return results;
    }

    /** The {@code constrain} lines that no vector satisfies together, or of which that is undecided. */
    public List<ClaimResult> conflictingConstraints() {
        List<ClaimResult> results = new ArrayList<>();
        for (Annotation line : design.netlist().soundAnnotations(Annotation.Constrain.class)) {
            Fix removal = new Fix("Remove this constraint", Edit.deleteLines(line.span()));
            conflicts.stream()
                    .filter(problem -> problem.span().equals(line.span()))
                    .map(problem -> new ClaimProblem(
                            problem, Optional.empty(), unused -> problem.isError() ? List.of(removal) : List.of()))
                    .forEach(finding -> results.add(ClaimResult.of(line, List.of(finding))));
        }
        return results;
    }

    /** Checks a line that is free of errors. It is undecided while an error leaves its premises unknown. */
    public ClaimResult check(Annotation.Claim claim) {
        if (!design.netlist().isSolvable() || conflicts.stream().anyMatch(Problem::isError)) {
            return new ClaimResult(claim, ClaimStatus.UNDECIDED, List.of());
        }
        return ClaimResult.of(
                claim, budget.isExhausted() ? List.of(ClaimProblem.undecided(claim.span())) : findings(claim));
    }

    /** The grade of the last waveform or file of cycles whose claim was checked. */
    public Optional<SequenceGrade> latestSequence() {
        return sequences.latest();
    }

    private List<ClaimProblem> findings(Annotation.Claim claim) {
        if (claim instanceof Annotation.Test test) {
            return tests.check(test);
        } else if (claim instanceof Annotation.Redundant || claim instanceof Annotation.Untestable) {
            return faults.checkNoTest(claim);
        } else if (claim instanceof Annotation.Equivalent equivalent) {
            return faults.check(equivalent);
        } else if (claim instanceof Annotation.Patterns file) {
            return patterns.check(file);
        } else if (claim instanceof Annotation.ObserveLog log) {
            return parts.check(log);
        } else if (claim instanceof Annotation.Diagnosis diagnosis) {
            return parts.check(diagnosis);
        } else if (claim instanceof Annotation.RequireSequence sequence) {
            return sequences.check(sequence);
        } else if (claim instanceof Annotation.RequireCoverage coverage) {
            return requirements.check(coverage);
        }
        return requirements.check((Annotation.RequireDetections) claim);
    }
}
