package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.TextStream;
import faultline.grammar.text.Word;
import faultline.server.design.Design;
import faultline.server.design.sequence.PlayedSequence;
import faultline.server.design.sequence.SequenceFile;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.jobs.sequence.SequenceGrade;
import faultline.server.jobs.sequence.SequenceGradeJob;
import faultline.solver.generation.FaultStatus;
import faultline.solver.work.Budget;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Grades a waveform, and adds the claim that keeps its coverage. The gutter and the hovers follow that claim. */
public final class GradeWaveform {
    private GradeWaveform() {}

    public static Change of(Snapshot snapshot, Path waveform, Budget budget) {
        Design design = snapshot.requireAnalysis().design().forStuckAt();
        Path document = snapshot.file()
                .orElseThrow(() ->
                        new InputException("a waveform is named by its path from the netlist, so save that first"));
        String path = FileNames.pathFrom(document, waveform);
        Optional<Annotation.RequireSequence> claim =
                design.netlist().soundAnnotations(Annotation.RequireSequence.class).stream()
                        .filter(line -> snapshot.files().locate(line.file()).equals(waveform))
                        .findFirst();
        if (!Files.isRegularFile(waveform)) {
            throw new InputException(path + ": no such file");
        }
        SequenceFile file = new SequenceFile(
                new TextStream.Source(path, TextStream.Source.of(waveform).bytes()),
                claim.map(Annotation.RequireSequence::first).orElse('X'),
                claim.map(Annotation.RequireSequence::scope).map(Word::text).orElse(null));
        SequenceGrade grade;
        try {
            grade = new SequenceGradeJob(design, design.faults(), file, true).run(budget);
        } catch (InputException e) {
            throw new InputException(e.getMessage()
                    .replace(
                            "--scope PATH",
                            "the line #@ require coverage 0% of " + Quoting.quote(path) + " (scope = PATH)"));
        }
        PlayedSequence.Comparison good = grade.comparison();
        if (good.wrongResponses() > 0) {
            throw new InputException(good.describe(good.mismatches().get(0)));
        }
        String message = Phrases.count(good.cycles(), "cycle") + " detect " + grade.count(FaultStatus.DETECTED) + " of "
                + Phrases.count(grade.testable(), "testable fault") + " (" + grade.coverage() + "%)"
                + (grade.count(FaultStatus.UNDECIDED) > 0 ? ", as far as the time limit allowed." : ".");
        NewLines lines = new NewLines(design);
        lines.add("require coverage " + grade.coverage().intValue() + "% of " + Quoting.quote(path));
        return claim.isPresent() ? Change.none(message) : new Change(lines.atEnd(), message);
    }
}
