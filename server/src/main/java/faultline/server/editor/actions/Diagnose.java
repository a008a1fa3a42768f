package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.edits.Edit;
import faultline.server.jobs.DiagnoseJob;
import faultline.solver.diagnosis.Diagnosis;
import faultline.solver.diagnosis.Findings;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.stream.Stream;

/** Writes a part's {@code diagnosis} line: one suspect for each class of smallest explanations. */
public final class Diagnose {
    private Diagnose() {}

    public static Change of(Analysis analysis, String part, Budget budget) {
        Design design = analysis.design();
        Findings findings = findings(analysis, part, budget);
        if (!(findings.diagnosis() instanceof Diagnosis.Explained explained)) {
            String nearest = findings.nearest().stream()
                    .findFirst()
                    .map(near -> " The nearest single fault is " + design.name(near.fault()) + ".")
                    .orElse("");
            return Change.none(part + ": " + whyUnexplained(findings) + nearest);
        }
        if (explained.size() == 0) {
            return Change.none(part + " passes: it answered as the good circuit does.");
        }
        String line = "diagnosis " + part + " = " + String.join(" | ", design.names(DiagnoseJob.suspects(findings)));
        String message = part + ": " + summary(findings, explained);
        List<Annotation.Diagnosis> earlier = design.netlist().annotations(Annotation.Diagnosis.class).stream()
                .filter(diagnosis -> diagnosis.part().text().equals(part))
                .toList();
        if (earlier.isEmpty()) {
            NewLines lines = new NewLines(design);
            lines.add(line);
            return new Change(lines.afterObservationsOf(part), message);
        }
        Stream<Edit> deletions = earlier.stream().skip(1).map(old -> Edit.deleteLines(old.span()));
        return new Change(
                Stream.concat(Stream.of(new Edit(earlier.get(0).span(), "#@ " + line)), deletions)
                        .toList(),
                message);
    }

    public static String summary(Findings findings, Diagnosis.Explained explained) {
        int classes = findings.classes().size();
        String size =
                explained.size() == 1 ? "A single fault explains it" : explained.size() + " faults at once explain it";
        String count = Phrases.count(classes, "suspect");
        if (!explained.complete()) {
            return size + ". Found " + count + ", and there may be more.";
        }
        return size + ": " + count
                + (findings.undecidedPairs() > 0 ? ", of which some may be equivalent." : ", up to equivalence.");
    }

    public static String whyUnexplained(Findings findings) {
        if (findings.diagnosis() instanceof Diagnosis.Undecided undecided) {
            return "Undecided"
                    + (undecided.ruledOut() < 1
                            ? "."
                            : ": it takes more than " + Phrases.count(undecided.ruledOut(), "fault")
                                    + " to explain it.");
        }
        return "No set of up to " + DiagnoseJob.DEFAULT_MAX_FAULTS + " stuck-at faults explains it.";
    }

    /** The background check has usually done the work already. */
    static Findings findings(Analysis analysis, String part, Budget budget) {
        return analysis.parts()
                .latest()
                .map(known -> known.get(part))
                .filter(known -> known.isComplete() && known.undecidedPairs() == 0)
                .orElseGet(() -> new DiagnoseJob(analysis.design()).findings(analysis.part(part), budget));
    }
}
