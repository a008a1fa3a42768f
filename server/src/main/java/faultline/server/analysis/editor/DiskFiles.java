package faultline.server.analysis.editor;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextFile;
import faultline.grammar.text.Word;
import faultline.server.analysis.design.NeighbourFiles;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Reads the files beside a document, each once, so that every feature of one snapshot sees the same text. */
final class DiskFiles implements NeighbourFiles {
    private final Optional<Path> document;
    private final Map<Path, SourceText> read = new ConcurrentHashMap<>();

    DiskFiles(Optional<Path> document) {
        this.document = document;
    }

    Optional<Path> resolve(String relative) {
        try {
            return document.map(path -> path.resolveSibling(relative).normalize());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    @Override
    public SourceText read(Word path) {
        Path file = resolve(path.text())
                .orElseThrow(() -> unreadable(
                        path,
                        document.isEmpty()
                                ? "paths are relative to the netlist, so save it first"
                                : Phrases.quote(path.text()) + " is not a path"));
        // Opening a pipe or a device could wait for ever, or take the protocol's own input.
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw unreadable(path, file + ": this is not a plain file");
        }
        try {
            return read.computeIfAbsent(file, key -> TextFile.read(key).source());
        } catch (InputException e) {
            throw unreadable(path, e.getMessage());
        }
    }

    private static InputException unreadable(Word path, String message) {
        return new InputException(path.span(), "unreadable-file", message);
    }
}
