package faultline.server.editor.actions;

import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.jobs.AtpgJob;
import faultline.server.jobs.RequiredDetections;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Effort;
import faultline.solver.compaction.Recipe;
import faultline.solver.generation.FaultStatus;
import faultline.solver.work.Budget;
import java.util.List;

/** Generates a test set for the whole file. If the budget ends first, the change holds the best set so far. */
public final class GenerateTests {
    private GenerateTests() {}

    /** A smallest set stands by itself. The other kinds top up the file's tests. */
    public static Change of(Snapshot snapshot, SetKind kind, int times, Budget budget) {
        Analysis analysis = snapshot.requireAnalysis();
        boolean smallest = kind == SetKind.SMALLEST;
        Design design = analysis.design();
        RequiredDetections wanted =
                RequiredDetections.of(design, RequiredDetections.withMultipleFaults(design, analysis.faults()), times);
        Recipe recipe = Recipe.of(smallest ? Effort.MAX : Effort.NORMAL, 1).withDiagnostic(kind == SetKind.DIAGNOSTIC);
        AtpgJob.Result set = AtpgJob.toppingUp(
                        wanted, smallest ? List.of() : GivenTest.vectors(analysis.tests()), recipe)
                .run(budget);
        List<Cube> added = set.added();
        boolean standsAlone = added.size() == set.vectors().size();
        if (added.isEmpty()) {
            return Change.none(
                    set.isComplete()
                            ? "The file's tests already are " + kind.description() + "."
                            : "Time ran out before a vector was found.");
        }
        String count = Phrases.count(added.size(), standsAlone ? "vector" : "more vector");
        return TestSetLines.of(snapshot, added, kind, count + standing(set, standsAlone) + ".");
    }

    private static String standing(AtpgJob.Result set, boolean standsAlone) {

        if (!set.isComplete()) {
            return ", with which " + set.count(FaultStatus.DETECTED) + " of "
                    + set.statuses().size() + " faults are detected; the set is not complete";
        }
        if (!standsAlone || set.lowerBound() == 0) {
            return "";
        }
        return set.isOptimal() ? " (optimal)" : " (at least " + set.lowerBound() + " needed)";
    }
}
