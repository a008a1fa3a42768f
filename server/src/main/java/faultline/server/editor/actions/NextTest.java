package faultline.server.editor.actions;

import faultline.grammar.text.InputException;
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
        if (findings.nextTest().isEmpty()) {
            return Change.none(part + ": " + whyNone(design, findings));
        }
        Cube vector = findings.nextTest().get();
        Map<Cube, Fault> suspectOfAnswer = new LinkedHashMap<>();
        List<Fault> suspects = DiagnoseJob.suspects(findings);
        for (Fault suspect : suspects) {
            suspectOfAnswer.putIfAbsent(new SimulateJob(design, suspect).response(vector, budget), suspect);
        }
        NewLines lines = new NewLines(design);
        List<Fault> named = suspectOfAnswer.values().stream().limit(MOST_NAMED).toList();
        String test = lines.addTest(vector, " distinguishes " + String.join(", ", design.names(named)));
        Optional<Fault> injected = injected(snapshot, part);
        injected.ifPresent(fault -> lines.addObservation(part, test, vector, fault));
        String next = injected.isPresent()
                ? "The virtual part has answered it."
                : "Apply it, and add: #@ observe " + part + " = " + test + " -> RESPONSE";
        return new Change(
                lines.afterObservationsOf(part),
                "Test " + test + " splits " + suspects.size() + " suspects into " + suspectOfAnswer.size() + " groups. "
                        + next);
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

    /** After edits the name may stand for another part, so the fault must still explain what was observed. */
    private static Optional<Fault> injected(Snapshot snapshot, String part) {
        Analysis analysis = snapshot.requireAnalysis();
        try {
            return snapshot.cache()
                    .faultOfVirtualPart(part)
                    .map(analysis.design()::fault)
                    .filter(fault -> new DiagnoseJob(analysis.design()).explains(fault, analysis.part(part)));
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
