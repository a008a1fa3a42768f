package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.Phrases;
import faultline.server.design.GivenTest;
import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import faultline.server.jobs.AtpgJob;
import faultline.server.jobs.RequiredDetections;
import faultline.solver.compaction.Effort;
import faultline.solver.compaction.Recipe;
import faultline.solver.work.Budget;
import java.util.List;

/** The quick fix of a {@code require} line: more {@code test} lines, until each of the faults is detected often enough. */
record TopUpTests(RequiredDetections wanted, Annotation line, List<GivenTest> given) implements ClaimProblem.Remedies {
    /** More than this belongs in a pattern file. */
    private static final int MOST_LINES = 100;

    @Override
    public List<Fix> find(Budget budget) {
        AtpgJob.Result set = AtpgJob.toppingUp(wanted, given, Recipe.of(Effort.FAST, 1), budget)
                .run(budget);
        if (!set.isComplete() || set.added().isEmpty() || set.added().size() > MOST_LINES) {
            return List.of();
        }
        List<String> lines = ClaimLines.tests(wanted.design(), set.added(), budget);
        return List.of(new Fix(
                "Add " + Phrases.count(lines.size(), "test") + " to meet this",
                Edit.linesAfter(line.span().source(), line.span().end(), lines)));
    }
}
