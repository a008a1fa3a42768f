package faultline.server.analysis.editor.actions;

import faultline.grammar.text.Phrases;
import faultline.server.analysis.design.GivenTest;
import faultline.server.analysis.editor.Analysis;
import faultline.server.analysis.editor.Detected;
import faultline.server.analysis.editor.Snapshot;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Fault;
import faultline.solver.compaction.Atpg;
import faultline.solver.compaction.Effort;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.work.Budget;
import java.util.List;

/** Generates a test set for the whole file. If the budget ends first, the change holds the best set so far. */
public final class GenerateTests {
    private GenerateTests() {}

    public static Change of(Snapshot snapshot, SetKind kind, Budget budget) {
        Analysis analysis = snapshot.requireAnalysis();
        Circuit circuit = analysis.circuit();
        List<Fault> missed = Detected.by(circuit, analysis.faults(), GivenTest.vectors(analysis.tests()), budget)
                .missed();
        TestSet set = Atpg.generate(circuit, missed, Effort.NORMAL, 1, budget);
        int undecided = set.count(FaultStatus.UNDECIDED);
        String left = undecided == 0 ? "" : " " + Phrases.count(undecided, "fault") + " stayed undecided.";
        if (set.vectors().isEmpty()) {
            return Change.none(
                    undecided == 0 ? "The tests already detect every testable fault." : "No vector was found." + left);
        }
        String summary = Phrases.count(set.vectors().size(), "vector") + " for "
                + Phrases.count(set.count(FaultStatus.DETECTED), "fault") + "." + left;
        return TestSetLines.of(snapshot, set.vectors(), kind, summary);
    }
}
