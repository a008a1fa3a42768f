package faultline.server.editor.snapshot;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextFile;
import faultline.grammar.text.TextStream;
import faultline.grammar.text.Word;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.NeighbourFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Reads the files beside a document, each once, so that every feature of one snapshot sees the same text. */
public final class DiskFiles implements NeighbourFiles {
    private final Optional<Path> document;
    private final PatternCache patterns;

    /** Texts that count in place of what is on the disk. */
    private final Map<Path, String> drafts;

    private final Map<Path, SourceText> read = new ConcurrentHashMap<>();
    private final Map<Path, List<GivenTest>> tests = new ConcurrentHashMap<>();

    DiskFiles(Optional<Path> document, PatternCache patterns, Map<Path, String> drafts) {
        this.drafts = Map.copyOf(drafts);
        this.document = document;
        this.patterns = patterns;
    }

    /** Differs once the file is written or replaced. */
    public static String stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.lastModifiedTime() + " " + attributes.size() + " " + attributes.fileKey();
        } catch (IOException e) {
            return "unreadable";
        }
    }

    static Optional<Path> resolve(Optional<Path> document, String relative) {
        try {
            return document.map(path -> path.resolveSibling(relative).normalize());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    @Override
    public List<GivenTest> patterns(Word path, Design design) {
        return tests.computeIfAbsent(locate(path), file -> patterns.tests(file, design, () -> readAnew(path, file)));
    }

    @Override
    public List<String> unusualVectors(Word path, Netlist netlist) {
        Path file = locate(path);
        return patterns.unusualVectors(file, netlist, () -> GivenTest.unusualVectors(netlist, readAnew(path, file)));
    }

    @Override
    public SourceText read(Word path) {
        return read.computeIfAbsent(locate(path), file -> readAnew(path, file));
    }

    @Override
    public TextStream.Source stream(Word path) {
        Path file = locate(path);
        return Files.isRegularFile(file)
                ? new TextStream.Source(path.text(), TextStream.Source.of(file).bytes())
                : NeighbourFiles.super.stream(path);
    }

    public Path locate(Word path) {
        return resolve(document, path)
                .orElseThrow(() -> unreadable(
                        path,
                        document.isEmpty()
                                ? "paths are relative to the netlist, so save it first"
                                : Phrases.quote(path.text()) + " is not a path"));
    }

    /** Messages call the file as the line does. */
    private SourceText readAnew(Word path, Path file) {
        if (drafts.containsKey(file)) {
            return new SourceText(path.text(), drafts.get(file));
        }
        try {
            return read(file, path.text());
        } catch (InputException e) {
            throw unreadable(path, e.getMessage());
        }
    }

    static SourceText read(Path file, String name) {
        // Opening a pipe or a device could wait for ever, or take the protocol's own input.
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(name + ": this is not a plain file");
        }
        try {
            return new SourceText(name, TextFile.read(file).source().text());
        } catch (InputException e) {
            throw new InputException(e.getMessage().replace(file.toString(), name));
        }
    }

    /** A path starts from the folder of the file in which it stands. */
    static Optional<Path> resolve(Optional<Path> document, Word path) {
        return resolve(resolve(document, path.source().name()), path.text());
    }

    private static InputException unreadable(Word path, String message) {
        return new InputException(path.span(), "unreadable-file", message);
    }
}
