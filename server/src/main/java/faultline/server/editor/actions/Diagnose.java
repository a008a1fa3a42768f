package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.OwnLines;
import faultline.server.editor.symbols.Sites;
import faultline.server.edits.Edit;
import faultline.server.jobs.DiagnoseJob;
import faultline.solver.diagnosis.Diagnosis;
import faultline.solver.diagnosis.Findings;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes a part's {@code diagnosis} line: one suspect for each class of smallest explanations. */
public final class Diagnose {
    private Diagnose() {}

    public static Change of(Snapshot snapshot, String part, Budget budget) {
        return of(snapshot.requireAnalysis(), part, InjectFault.faultOf(snapshot, part), budget);
    }

    /** Adds the part that a tester's log describes. Without patterns the log holds the vectors and the answers itself. */
    public static Change ofLog(Snapshot snapshot, Path log, Optional<Path> patterns, Budget budget) {
        Path netlist = snapshot.file()
                .orElseThrow(
                        () -> new InputException("a log is named by its path from the netlist, so save that first"));
        Function<Path, String> quoted = file -> Quoting.quote(FileNames.pathFrom(netlist, file));
        Optional<String> known = snapshot.netlist().soundAnnotations(Annotation.ObserveLog.class).stream()
                .filter(line -> line.files().stream()
                        .map(snapshot.files()::locate)
                        .toList()
                        .equals(Stream.concat(Stream.of(log), patterns.stream()).toList()))
                .map(line -> line.part().text())
                .findFirst();
        NewLines lines = new NewLines(snapshot.requireAnalysis().design());
        String part = known.orElseGet(() -> lines.unusedName("part"));
        Draft draft = new Draft(snapshot);
        if (known.isEmpty()) {
            lines.add("observe " + part + " from " + quoted.apply(log)
                    + patterns.map(file -> " against " + quoted.apply(file)).orElse(""));
            draft.apply(lines.atEnd());
        }
        Change diagnosis = of(draft.now(), part, budget);
        draft.apply(diagnosis);
        return draft.change(diagnosis.message()).showing(diagnosis.shown());
    }

    /** Once a single suspect is left, the exercise is over, and the message names the injected fault. */
    static Change of(Analysis analysis, String part, Optional<Fault> injected, Budget budget) {
        Design design = analysis.design();
        Findings findings = findings(analysis, part, budget);
        if (!(findings.diagnosis() instanceof Diagnosis.Explained explained)) {
            String nearest = findings.nearest().stream()
                    .findFirst()
                    .map(near -> " The nearest single fault is " + design.name(near.fault()) + ".")
                    .orElse("");
            return Change.none("Diagnosed " + part + ". " + whyUnexplained(findings) + nearest);
        }
        if (explained.size() == 0) {
            return Change.none("The part " + part + " passes: it answered as the good circuit does.");
        }
        String line = "diagnosis " + part + " = " + String.join(" | ", design.names(DiagnoseJob.suspects(findings)));
        String message = "Diagnosed " + part + ". " + summary(findings, explained)
                + injected.map(fault -> revelation(design, findings, fault)).orElse("");
        List<Annotation.Diagnosis> earlier = design.netlist().annotations(Annotation.Diagnosis.class).stream()
                .filter(diagnosis -> diagnosis.part().text().equals(part))
                .toList();
        // Beside the new line, the suspects of a netlist in another file would go unseen.
        Optional<Span> first = DiagnoseJob.suspects(findings).stream()
                .filter(suspect -> OwnLines.areApart(design.netlist()))
                .findFirst()
                .map(suspect -> Sites.spanOf(design, suspect.singles().get(0)));
        if (earlier.isEmpty()) {
            NewLines lines = new NewLines(design);
            lines.add(line);
            return new Change(lines.afterObservationsOf(part), message).showing(first);
        }
        Stream<Edit> deletions = earlier.stream().skip(1).map(old -> Edit.deleteLines(old.span()));
        return new Change(
                        Stream.concat(Stream.of(new Edit(earlier.get(0).span(), "#@ " + line)), deletions)
                                .toList(),
                        message)
                .showing(first);
    }

    static String revelation(Design design, Findings findings, Fault injected) {
        if (findings.classes().size() != 1 || !findings.isComplete()) {
            return "";
        }
        Fault suspect = findings.classes().get(0).get(0);
        return " The secret fault was " + design.name(injected)
                + (suspect.equals(injected) ? "." : ", which gave the same answers as " + design.name(suspect) + ".");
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
            return "The diagnosis is undecided"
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
