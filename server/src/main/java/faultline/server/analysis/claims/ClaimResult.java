package faultline.server.analysis.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.Problem;
import java.util.List;

/** How one line's claim stands, and why. */
public record ClaimResult(Annotation claim, Standing standing, List<Finding> findings) {
    /** An error refutes the claim, whatever else is left undecided. */
    static ClaimResult of(Annotation claim, List<Finding> findings) {
        boolean fails = findings.stream().anyMatch(finding -> finding.problem().isError());
        boolean open =
                findings.stream().anyMatch(finding -> finding.problem().code().equals(Finding.UNDECIDED));
        return new ClaimResult(claim, fails ? Standing.FAILS : open ? Standing.UNDECIDED : Standing.HOLDS, findings);
    }

    public List<Problem> problems() {
        return findings.stream().map(Finding::problem).toList();
    }
}
