package faultline.server.editor.actions;

import faultline.grammar.annotation.Quoting;
import faultline.server.design.Design;
import faultline.server.design.PatternFormat;
import faultline.server.design.PatternSet;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.jobs.SimulateJob;
import faultline.solver.circuit.Cube;
import faultline.solver.work.Budget;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes a set of vectors with their responses: as {@code test} lines if they are short, else as a pattern file. */
final class TestSetLines {
    private static final int MOST_INLINE_TESTS = 24;
    private static final int WIDEST_INLINE_TEST = 96;

    private TestSetLines() {}

    /** A document that was never saved has no folder for a file, so it takes any set inline. */
    static Change of(Snapshot snapshot, List<Cube> vectors, SetKind kind, String summary) {
        Design design = snapshot.requireAnalysis().design();
        PatternSet set = new SimulateJob(design).run(vectors, Budget.unlimited());
        NewLines lines = new NewLines(design);
        boolean isShort = vectors.size() <= MOST_INLINE_TESTS
                && design.ports().vectorWidth() + design.ports().responseWidth() <= WIDEST_INLINE_TEST;
        if (isShort || snapshot.file().isEmpty()) {
            for (int i = 0; i < vectors.size(); i++) {
                lines.addTest(vectors.get(i), " -> " + set.responseTexts().get(i));
            }
            return new Change(lines.atEnd(), summary);
        }
        Path file = unusedFile(snapshot.file().get());
        lines.add("patterns " + Quoting.quote(String.valueOf(file.getFileName())));
        String heading = "Faultline generated these vectors for " + kind.description();
        return new Change(
                List.of(lines.atEnd()),
                summary + " They are in " + file.getFileName() + ".",
                Optional.of(new Change.NewFile(file, set.text(PatternFormat.LINES, heading))));
    }

    static Path unusedFile(Path netlist) {
        String stem = String.valueOf(netlist.getFileName()).replaceFirst("\\.[^.]*$", "");
        Path file = netlist.resolveSibling(stem + ".test");
        for (int number = 2; Files.exists(file, LinkOption.NOFOLLOW_LINKS); number++) {
            file = netlist.resolveSibling(stem + "-" + number + ".test");
        }
        return file;
    }
}
