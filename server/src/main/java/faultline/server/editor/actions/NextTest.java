package faultline.server.editor.actions;

import faultline.server.design.Design;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.jobs.DiagnoseJob;
import faultline.server.jobs.SimulateJob;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Diagnosis;
import faultline.solver.diagnosis.Findings;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Inserts the vector that best splits a part's suspects. A virtual part answers it at once. */
public final class NextTest {
    private static final int MOST_NAMED = 4;

    private NextTest() {}

    public static Change of(Snapshot snapshot, String part, Budget budget) {
        Analysis analysis = snapshot.requireAnalysis();
        Design design = analysis.design();
        Findings findings = Diagnose.findings(analysis, part, budget);
        Optional<Fault> injected = InjectFault.faultOf(snapshot, part);
        if (findings.nextTest().isEmpty()) {
            return Change.none("There is no next test for " + part + ". " + whyNone(design, findings)
                    + injected.map(fault -> Diagnose.revelation(design, findings, fault))
                            .orElse(""));
        }
        Cube vector = findings.nextTest().get();
        Map<Cube, Fault> suspectOfAnswer = new LinkedHashMap<>();
        List<Fault> suspects = DiagnoseJob.suspects(findings);
        for (Fault suspect : suspects) {
            suspectOfAnswer.putIfAbsent(new SimulateJob(design, suspect).response(vector, budget), suspect);
        }
        NewLines lines = new NewLines(design);
        List<Fault> named = suspectOfAnswer.values().stream().limit(MOST_NAMED).toList();
        String test = lines.lineWith(vector)
                .filter(line -> !line.distinguishes().isEmpty())
                .map(line -> line.name().text())
                .orElseGet(() -> lines.addTest(vector, " distinguishes " + String.join(", ", design.names(named))));
        String splits = "Test " + test + " splits " + suspects.size() + " suspects into " + suspectOfAnswer.size()
                + " groups. ";
        if (injected.isEmpty()) {
            return new Change(
                    lines.isEmpty() ? List.of() : lines.afterObservationsOf(part),
                    splits + "Apply it, and add: #@ observe " + part + " = " + test + " -> RESPONSE");
        }
        lines.addObservation(part, test, vector, injected.get());
        Draft draft = new Draft(snapshot);
        draft.apply(lines.afterObservationsOf(part));
        // The answer refutes some of the suspects that a diagnosis line lists.
        Change diagnosis = Diagnose.of(draft.now().requireAnalysis(), part, injected, budget);
        draft.apply(diagnosis);
        return draft.change(splits + "The virtual part has answered it. " + diagnosis.message());
    }

    private static String whyNone(Design design, Findings findings) {
        if (!(findings.diagnosis() instanceof Diagnosis.Explained explained)) {
            return Diagnose.whyUnexplained(findings);
        }
        if (explained.size() == 0) {
            return "It passes, so there are no suspects to split.";
        }
        return findings.classes().size() == 1 && explained.complete()
                ? "No test can narrow it further: the suspect is "
                        + design.name(explained.sets().get(0)) + "."
                : "No vector that splits the suspects was found in time.";
    }
}
