package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.patterns.PatternText;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextFile;
import faultline.grammar.text.Word;
import faultline.server.design.Design;
import faultline.server.design.PatternFormat;
import faultline.server.design.PatternSet;
import faultline.server.editor.snapshot.Links;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.edits.Edit;
import faultline.server.jobs.SimulateJob;
import faultline.solver.circuit.Cube;
import faultline.solver.work.Budget;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a set of vectors with their responses: as {@code test} lines if they are short, else to a pattern file. A netlist has
 * one such file, which later sets go to as well.
 */
final class TestSetLines {
    private static final int MOST_INLINE_TESTS = 24;
    private static final int WIDEST_INLINE_TEST = 96;

    /** How the editor knows a file as its own. Release 0.1 went on with the kind of set, and later ones with the netlist. */
    private static final String TITLE = "* Faultline generated these vectors for ";

    private final Snapshot snapshot;
    private final Design design;

    TestSetLines(Snapshot snapshot) {
        this.snapshot = snapshot;
        design = snapshot.requireAnalysis().design();
    }

    Change adding(List<Cube> vectors, String summary) {
        PatternSet set = new SimulateJob(design).run(vectors, Budget.unlimited());
        for (Annotation.Patterns line : ownFiles()) {
            try {
                return appending(line.file(), set, summary);
            } catch (InputException e) {
                // A file that cannot be read has its own error, and takes no more vectors.
            }
        }
        NewLines lines = new NewLines(design);
        boolean isShort = set.size() <= MOST_INLINE_TESTS
                && design.ports().vectorWidth() + design.ports().responseWidth() <= WIDEST_INLINE_TEST;
        // A document that was never saved has no folder for a file.
        // A fail log of a design with cells must be able to name its patterns.
        if ((isShort && design.netlist().hardware().isEmpty())
                || snapshot.file().isEmpty()) {
            for (int i = 0; i < set.size(); i++) {
                lines.addTest(vectors.get(i), " -> " + set.responseTexts().get(i));
            }
            return new Change(lines.atEnd(), summary);
        }
        Path file = freeFile(snapshot.file().get());
        lines.add("patterns " + Quoting.quote(String.valueOf(file.getFileName())));
        return new Change(
                lines.atEnd(),
                where(summary, file),
                List.of(new Change.FileChange(file, onDisk(file), Optional.of(text(set)))));
    }

    /** The lines that a new set makes needless. */
    List<Annotation> replaceable() {
        return Stream.<Annotation>concat(
                        DropTests.candidates(design.netlist()),
                        design.netlist().soundAnnotations(Annotation.Patterns.class).stream())
                .toList();
    }

    /** A pattern file that is not the editor's own loses only its line. */
    Change replacing(List<Cube> vectors, String summary) {
        List<Annotation.Patterns> own = ownFiles();
        List<Change.FileChange> files = new ArrayList<>();
        for (Annotation.Patterns line : own) {
            Optional<String> text = files.isEmpty()
                    ? Optional.of(text(new SimulateJob(design).run(vectors, Budget.unlimited())))
                    : Optional.empty();
            files.add(new Change.FileChange(
                    snapshot.files().locate(line.file()),
                    Optional.of(snapshot.files().read(line.file()).text()),
                    text));
        }
        Draft draft = new Draft(snapshot);
        draft.apply(new Change(
                replaceable().stream()
                        .filter(line -> own.indexOf(line) != 0)
                        .map(line -> Edit.deleteLines(line.span()))
                        .toList(),
                "",
                files));
        if (!own.isEmpty()) {
            return draft.change(where(summary, files.get(0).path()));
        }
        Change added = new TestSetLines(draft.now()).adding(vectors, summary);
        draft.apply(added);
        return draft.change(added.message());
    }

    private Change appending(Word path, PatternSet set, String summary) {
        int last = snapshot.files().patterns(path, design).stream()
                .mapToInt(test -> Integer.parseInt(test.name()))
                .max()
                .orElse(0);
        SourceText before = snapshot.files().read(path);
        String separator = before.lineSeparator();
        StringBuilder text = new StringBuilder(
                        new PatternText(before, design.netlist()).text().stripTrailing())
                .append(separator);
        for (int i = 0; i < set.size(); i++) {
            text.append(last + 1 + i)
                    .append(": ")
                    .append(set.vectorTexts().get(i))
                    .append(' ')
                    .append(set.responseTexts().get(i))
                    .append(separator);
        }
        Path file = snapshot.files().locate(path);
        return new Change(
                List.of(),
                where(summary, file),
                List.of(new Change.FileChange(file, Optional.of(before.text()), Optional.of(text.toString()))));
    }

    private String text(PatternSet set) {
        String plain = set.text(PatternFormat.LINES, title().substring("* ".length()));
        return new PatternText(new SourceText("", plain), design.netlist()).text();
    }

    private String title() {
        return TITLE + snapshot.name().replace(':', ' ');
    }

    private static String where(String summary, Path file) {
        return summary + " They are in " + file.getFileName() + ".";
    }

    /** Not one that a fail log refers to: a part was not tested with the vectors that come later. */
    private List<Annotation.Patterns> ownFiles() {
        Set<Path> taken = design.netlist().annotations(Annotation.ObserveLog.class).stream()
                .flatMap(line -> line.files().stream())
                .flatMap(path -> snapshot.beside(path.text()).stream())
                .collect(Collectors.toCollection(HashSet::new));
        List<Annotation.Patterns> own = new ArrayList<>();
        for (Annotation.Patterns line : design.netlist().soundAnnotations(Annotation.Patterns.class)) {
            try {
                Path file = snapshot.files().locate(line.file());
                if (isOwn(file, snapshot.files().read(line.file()).text()) && taken.add(file)) {
                    own.add(line);
                }
            } catch (InputException e) {
                // Its line has an error.
            }
        }
        return own;
    }

    private boolean isOwn(Path file, String text) {
        String first = text.lines().findFirst().orElse("");
        return first.equals(title())
                || (first.matches(Pattern.quote(TITLE) + "an? .* test set")
                        && String.valueOf(file.getFileName())
                                .matches(Pattern.quote(FileNames.stem(snapshot.name())) + "(-[0-9]+)?\\.test"));
    }

    /** A name that no file has, or that of the editor's own file which an undo has left behind. */
    private Path freeFile(Path netlist) {
        String stem = FileNames.stem(netlist.toString());
        for (int number = 1; ; number++) {
            Path file = netlist.resolveSibling(stem + (number == 1 ? "" : "-" + number) + ".test");
            boolean isMentioned = snapshot.source().text().contains(String.valueOf(file.getFileName()));
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                    ? !isNamed(file)
                    : !isMentioned
                            && onDisk(file).filter(text -> isOwn(file, text)).isPresent()) {
                return file;
            }
        }
    }

    private boolean isNamed(Path file) {
        return Links.of(snapshot).stream().anyMatch(link -> link.file().equals(file));
    }

    static Optional<String> onDisk(Path file) {
        try {
            return Files.isRegularFile(file)
                    ? Optional.of(TextFile.read(file).source().text())
                    : Optional.empty();
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
