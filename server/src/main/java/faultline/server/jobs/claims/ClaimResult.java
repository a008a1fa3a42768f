package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.Problem;
import faultline.server.jobs.Constraints;
import java.util.List;

/** How one line's claim stands, and why. */
public record ClaimResult(Annotation claim, ClaimStatus status, List<ClaimProblem> findings) {
    /** An error refutes the claim, whatever else is left undecided. */
    static ClaimResult of(Annotation claim, List<ClaimProblem> findings) {
        boolean fails = findings.stream().anyMatch(finding -> finding.problem().isError());
        boolean open =
                findings.stream().anyMatch(finding -> finding.problem().code().equals(Constraints.UNDECIDED));
        return new ClaimResult(
                claim, fails ? ClaimStatus.FAILS : open ? ClaimStatus.UNDECIDED : ClaimStatus.HOLDS, findings);
    }

    public List<Problem> problems() {
        return findings.stream().map(ClaimProblem::problem).toList();
    }
}
