package faultline.server.editor.actions;

import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.PatternFormat;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.DiskFiles;
import faultline.server.editor.snapshot.Links;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.jobs.SimulateJob;
import faultline.solver.work.Budget;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the document's tests for a tester or a simulator, in the format that a file's name asks for. */
public final class ExportPatterns {
    private ExportPatterns() {}

    public static Change of(Snapshot snapshot, Path file, Budget budget) {
        Analysis analysis = snapshot.requireAnalysis();
        Design design = analysis.design();
        Stream<Path> inputs = Stream.of(
                        snapshot.file().stream(),
                        snapshot.fileOf(design.netlist().source()).stream(),
                        Links.of(snapshot).stream().map(Links.Link::file))
                .flatMap(files -> files);
        if (inputs.anyMatch(input -> DiskFiles.stamp(input).equals(DiskFiles.stamp(file)) && Files.exists(file))) {
            throw new InputException(file.getFileName() + " is one of the design's own files, so choose another name");
        }
        List<GivenTest> tests = analysis.tests();
        if (tests.isEmpty()) {
            throw new InputException("there are no tests yet, so generate them first");
        } else if (analysis.passingTests(budget).size() < tests.size()) {
            throw new InputException("some tests fail, so run '" + Action.UPDATE + "' first");
        }
        String count = Phrases.count(tests.size(), "pattern");
        String text = new SimulateJob(design)
                .run(GivenTest.vectors(tests), Budget.unlimited())
                .text(PatternFormat.ofName(file.toString()), count + " for " + FileNames.stem(snapshot.name()));
        return new Change(
                List.of(),
                "Wrote " + count + " to " + file.getFileName() + ".",
                List.of(new Change.FileChange(file, TestSetLines.onDisk(file), Optional.of(text))));
    }
}
