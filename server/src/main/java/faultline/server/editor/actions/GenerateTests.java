package faultline.server.editor.actions;

import faultline.grammar.text.Phrases;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Snapshot;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Atpg;
import faultline.solver.compaction.Effort;
import faultline.solver.compaction.Generated;
import faultline.solver.compaction.Recipe;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;

/** Generates a test set for the whole file. If the budget ends first, the change holds the best set so far. */
public final class GenerateTests {
    private GenerateTests() {}

    /** A smallest set stands by itself, and needs a budget with a limit. The other kinds top up the file's tests. */
    public static Change of(Snapshot snapshot, SetKind kind, int times, Budget budget) {
        Analysis analysis = snapshot.requireAnalysis();
        boolean smallest = kind == SetKind.SMALLEST;
        List<Fault> faults = analysis.design().withRequiredFaults(analysis.faults());
        int[] required = analysis.design().requiredDetections(faults, times);
        // The search would count repeats and tell faults apart on one filling of a cube, which its line does not
        // promise.
        boolean cubesCount =
                kind != SetKind.DIAGNOSTIC && Arrays.stream(required).allMatch(count -> count == 1);
        List<Cube> given = GivenTest.vectors(analysis.tests()).stream()
                .filter(test -> !smallest && (cubesCount || test.isFull()))
                .toList();
        Recipe recipe = Recipe.of(smallest ? Effort.MAX : Effort.NORMAL, 1)
                .withGiven(given)
                .withTimes(required)
                .withDiagnostic(kind == SetKind.DIAGNOSTIC);
        Generated generated = Atpg.generate(analysis.circuit(), faults, recipe, budget);
        List<Cube> all = generated.tests().vectors();
        List<Cube> added = all.subList(given.size(), all.size());
        if (added.isEmpty()) {
            return Change.none(
                    generated.complete()
                            ? "The file's tests already are " + kind.description() + "."
                            : "Time ran out before a vector was found.");
        }
        String count = Phrases.count(added.size(), given.isEmpty() ? "vector" : "more vector");
        return TestSetLines.of(snapshot, added, kind, count + standing(generated, given.isEmpty()) + ".");
    }

    private static String standing(Generated generated, boolean standsAlone) {
        TestSet set = generated.tests();
        if (!generated.complete()) {
            return ", with which " + set.count(FaultStatus.DETECTED) + " of "
                    + set.statuses().size() + " faults are detected; the set is not complete";
        }
        if (!standsAlone || generated.bound().vectors() == 0) {
            return "";
        }
        return generated.isOptimal()
                ? " (optimal)"
                : " (at least " + generated.bound().vectors() + " needed)";
    }
}
