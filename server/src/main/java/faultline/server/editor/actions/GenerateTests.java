package faultline.server.editor.actions;

import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.Strobes;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.jobs.AtpgJob;
import faultline.server.jobs.RequiredDetections;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Effort;
import faultline.solver.compaction.Recipe;
import faultline.solver.generation.FaultStatus;
import faultline.solver.work.Budget;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Generates a test set for the whole file. If the budget ends first, the change holds the best set so far. */
public final class GenerateTests {
    private GenerateTests() {}

    /** A smallest set stands by itself. The other kinds top up those of the file's tests that pass. */
    public static Change of(Snapshot snapshot, SetKind kind, int times, Budget budget) {
        Analysis analysis = snapshot.requireAnalysis();
        Design design = analysis.design();
        List<GivenTest> passing = analysis.passingTests(budget);
        RequiredDetections wanted =
                RequiredDetections.of(design, RequiredDetections.withMultipleFaults(design, analysis.faults()), times);
        if (kind == SetKind.SMALLEST) {
            return smallest(snapshot, passing, new AtpgJob(wanted, Recipe.of(Effort.MAX, 1)).run(budget));
        }
        Recipe recipe = Recipe.of(Effort.NORMAL, 1).withDiagnostic(kind == SetKind.DIAGNOSTIC);
        AtpgJob.Result set = AtpgJob.toppingUp(wanted, passing, recipe, budget).run(budget);
        String goal = kind == SetKind.N_DETECT ? "a " + times + "-detect test set" : kind.description();
        int failing = analysis.tests().size() - passing.size();
        String warning = failing == 0
                ? ""
                : "The good circuit fails " + Phrases.count(failing, "test") + ", which Update the tests would mend. ";
        if (set.added().isEmpty()) {
            return Change.none(warning + nothingNew(set, goal));
        }
        String count = Phrases.count(set.added().size(), passing.isEmpty() ? "vector" : "more vector");
        return new TestSetLines(snapshot)
                .adding(
                        set.added(),
                        warning + "Added " + count + " for " + goal + standing(set, passing.isEmpty()) + ".");
    }

    private static Change smallest(Snapshot snapshot, List<GivenTest> passing, AtpgJob.Result set) {
        Analysis analysis = snapshot.requireAnalysis();
        List<Cube> vectors = set.added();
        Set<Cube> present = new HashSet<>(GivenTest.vectors(Strobes.whole(analysis.design(), passing)));
        if (vectors.isEmpty()
                || (present.containsAll(vectors) && analysis.tests().size() == vectors.size())) {
            return Change.none(nothingNew(set, SetKind.SMALLEST.description()));
        }
        String found = Phrases.count(vectors.size(), "vector") + standing(set, true);
        List<Cube> missing =
                vectors.stream().filter(vector -> !present.contains(vector)).toList();
        TestSetLines lines = new TestSetLines(snapshot);
        Change beside = missing.isEmpty()
                ? Change.none("The tests stay as they are.")
                : lines.adding(missing, "Added a smallest test set of " + found + ".");
        if (lines.replaceable().isEmpty()) {
            return beside;
        }
        return lines.replacing(vectors, "Replaced the tests with a smallest set of " + found + ".")
                .askingFirst(new Change.Consent(
                        "The smallest test set has " + found + ", and the file has "
                                + Phrases.count(analysis.tests().size(), "test") + ". Shall it replace them?",
                        "Replace",
                        "Keep both",
                        beside));
    }

    private static String nothingNew(AtpgJob.Result set, String goal) {
        return set.isComplete() ? "The tests already are " + goal + "." : "Time ran out before a vector was found.";
    }

    private static String standing(AtpgJob.Result set, boolean standsAlone) {
        if (!set.isComplete()) {
            return " (not complete: " + set.count(FaultStatus.DETECTED) + " of "
                    + set.statuses().size() + " faults are detected)";
        }
        if (!standsAlone || set.lowerBound() == 0) {
            return "";
        }
        return set.isOptimal() ? " (optimal)" : " (at least " + set.lowerBound() + " needed)";
    }
}
