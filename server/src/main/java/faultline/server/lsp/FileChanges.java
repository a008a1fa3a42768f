package faultline.server.lsp;

import faultline.grammar.text.InputException;
import faultline.grammar.text.TextFile;
import faultline.server.editor.actions.Change;
import faultline.server.edits.AtomicFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Changes pattern files on the disk, and puts them back when it is closed unless it was told to keep them. */
final class FileChanges implements AutoCloseable {
    private final Map<Path, Optional<byte[]>> originals = new LinkedHashMap<>();

    /** Refuses a file that is no longer what the change was worked out for. */
    void make(Change.FileChange change) {
        Path path = change.path();
        try {
            Optional<byte[]> bytes = Files.exists(path, LinkOption.NOFOLLOW_LINKS)
                    ? Optional.of(Files.readAllBytes(path))
                    : Optional.empty();
            Optional<TextFile> stored =
                    bytes.map(content -> TextFile.decode(String.valueOf(path.getFileName()), content));
            if (!stored.map(file -> file.source().text()).equals(change.before())) {
                throw new InputException(path.getFileName() + " changed meanwhile, so nothing was written");
            }
            write(
                    path,
                    change.after()
                            .map(text -> stored.map(file -> file.encode(text))
                                    .orElseGet(() -> text.getBytes(StandardCharsets.UTF_8))));
            originals.put(path, bytes);
        } catch (IOException e) {
            throw new InputException(path.getFileName() + " cannot be written");
        }
    }

    void keep() {
        originals.clear();
    }

    @Override
    public void close() {
        originals.forEach((path, bytes) -> {
            try {
                write(path, bytes);
            } catch (IOException e) {
                throw new InputException(
                        "the netlist is unchanged, but " + path.getFileName() + " could not be put back as it was");
            }
        });
    }

    private static void write(Path path, Optional<byte[]> bytes) throws IOException {
        if (bytes.isPresent()) {
            new AtomicFiles().replace(path, out -> out.write(bytes.get()));
        } else {
            Files.deleteIfExists(path);
        }
    }
}
