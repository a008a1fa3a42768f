package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.text.Problem;
import faultline.server.design.BitLayout;
import faultline.server.design.Design;
import faultline.server.edits.Fix;
import faultline.server.jobs.SimulateJob;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Differentiator;
import faultline.solver.generation.TestGenerator;
import faultline.solver.generation.Verdict;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The claims that no vector does something: {@code redundant}, {@code untestable} and {@code equivalent}. */
final class FaultClaims {
    private final Design design;
    private final Budget budget;
    private @Nullable TestGenerator generator;
    private @Nullable Differentiator differentiator;

    FaultClaims(Design design, Budget budget) {
        this.design = design;
        this.budget = budget;
    }

    /** For {@code redundant} or {@code untestable}. A redundant fault has no allowed test either, so it is both. */
    List<ClaimProblem> checkNoTest(Annotation line) {
        boolean redundant = line instanceof Annotation.Redundant;
        List<ClaimProblem> findings = new ArrayList<>();
        for (FaultSyntax fault : line.faults()) {
            Verdict verdict = decide(fault);
            if (verdict instanceof Verdict.Detected test) {
                findings.add(testable(line, fault, redundant ? "redundant" : "untestable", test.cube()));
            } else if (verdict instanceof Verdict.Untestable && redundant) {
                findings.add(onlyUntestable(line, fault));
            } else if (verdict instanceof Verdict.Undecided) {
                findings.add(ClaimProblem.undecided(fault.span()));
            }
        }
        return findings;
    }

    /** Equivalence is transitive, so comparing each fault with the first is enough. */
    List<ClaimProblem> check(Annotation.Equivalent line) {
        List<ClaimProblem> findings = new ArrayList<>();
        differentiator = differentiator == null ? new Differentiator(design.circuit()) : differentiator;
        FaultSyntax first = line.faults().get(0);
        for (FaultSyntax other : line.faults().subList(1, line.faults().size())) {
            Witness witness = budget.isExhausted()
                    ? Witness.UNDECIDED
                    : differentiator.separate(design.fault(first), design.fault(other), budget);
            if (witness instanceof Witness.Found found) {
                findings.add(different(line, first, other, found.cube().filled(false)));
            } else if (witness instanceof Witness.Undecided) {
                findings.add(ClaimProblem.undecided(other.span()));
            }
        }
        return findings;
    }

    private Verdict decide(FaultSyntax fault) {
        generator = generator == null ? new TestGenerator(design.circuit()) : generator;
        return budget.isExhausted() ? Verdict.UNDECIDED : generator.decide(design.fault(fault), budget);
    }

    private ClaimProblem testable(Annotation line, FaultSyntax fault, String claimed, Cube test) {
        String name = fault.span().text();
        return ClaimProblem.refuted(
                fault.span(),
                "not-" + claimed,
                name + " is not " + claimed + ": " + design.vectors().brief(test) + " detects it",
                test,
                later -> List.of(new Fix(
                        "Replace with a test that detects " + name,
                        ClaimLines.move(line, fault, 1, testLine(test, later) + " detects " + name))));
    }

    private ClaimProblem onlyUntestable(Annotation line, FaultSyntax fault) {
        String name = fault.span().text();
        ClaimProblem.Remedies remedy = later -> List.of(new Fix(
                "Claim that " + name + " is untestable", ClaimLines.move(line, fault, 1, "#@ untestable " + name)));
        if (design.circuit().origin().isPresent()) {
            return new ClaimProblem(
                    Problem.error(
                            fault.span(),
                            "not-redundant",
                            name + " is untestable, but not redundant: only the way the chip is tested hides it"),
                    Optional.empty(),
                    remedy);
        }
        if (!(new TestGenerator(design.circuit().unrestricted()).decide(design.fault(fault), budget)
                instanceof Verdict.Detected test)) {
            return ClaimProblem.undecided(fault.span());
        }
        return ClaimProblem.refuted(
                fault.span(),
                "not-redundant",
                name + " is untestable, but not redundant: without the constraints and masks, "
                        + design.vectors().brief(test.cube()) + " detects it",
                test.cube(),
                remedy);
    }

    private ClaimProblem different(Annotation line, FaultSyntax first, FaultSyntax other, Cube vector) {
        String a = first.span().text();
        String b = other.span().text();
        BitLayout.Mismatch output = design.responses()
                .mismatches(response(first, vector), response(other, vector))
                .get(0);
        return ClaimProblem.refuted(
                other.span(),
                "not-equivalent",
                a + " and " + b + " are not equivalent: under "
                        + design.vectors().text(vector) + ", output " + output.port() + " is " + output.value()
                        + " with the first and " + output.other() + " with the second",
                vector,
                later -> List.of(new Fix(
                        "Replace with a test that tells " + a + " from " + b,
                        ClaimLines.move(line, other, 2, testLine(vector, later) + " distinguishes " + a + ", " + b))));
    }

    private Cube response(FaultSyntax fault, Cube vector) {
        return new SimulateJob(design, design.fault(fault)).response(vector, Budget.unlimited());
    }

    private String testLine(Cube vector, Budget later) {
        return ClaimLines.tests(design, List.of(vector), later).get(0);
    }
}
