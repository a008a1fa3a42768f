package faultline.server.lsp;

import faultline.grammar.text.InputException;
import faultline.grammar.text.TextFile;
import faultline.server.editor.snapshot.Snapshot;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The netlists in the workspace's folders. The search is bounded, since the folder may be a whole home directory. */
final class WorkspaceFiles extends SimpleFileVisitor<Path> {
    private static final int DEEPEST = 6;
    private static final int MOST_VISITED = 20_000;
    private static final long MOST_BYTES = 4 << 20;

    private final List<Path> found = new ArrayList<>();
    private int visited;
    private long bytes;

    private WorkspaceFiles() {}

    /** The open documents, and then the files that are not open, each read when the stream reaches it. */
    static Stream<Document> with(List<Document> open, List<Path> folders) {
        WorkspaceFiles files = new WorkspaceFiles();
        for (Path folder : folders) {
            try {
                Files.walkFileTree(folder, Set.of(), DEEPEST, files);
            } catch (IOException e) {
                // A folder that cannot be read has no symbols to find.
            }
        }
        open.forEach(document -> document.snapshot().file().ifPresent(files.found::remove));
        return Stream.concat(open.stream(), files.found.stream().sorted().flatMap(WorkspaceFiles::read));
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
        boolean hidden = visited++ > 0 && String.valueOf(folder.getFileName()).startsWith(".");
        return hidden ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        boolean isNetlist = attributes.isRegularFile() && file.toString().endsWith(".bench");
        if (isNetlist && bytes + attributes.size() <= MOST_BYTES) {
            found.add(file);
            bytes += attributes.size();
        }
        return visited++ < MOST_VISITED ? FileVisitResult.CONTINUE : FileVisitResult.TERMINATE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
        return FileVisitResult.CONTINUE;
    }

    private static Stream<Document> read(Path file) {
        try {
            Snapshot snapshot = Snapshot.of(TextFile.read(file).source(), Optional.of(file));
            return Stream.of(new Document(file.toUri().toString(), 0, snapshot));
        } catch (InputException e) {
            return Stream.empty();
        }
    }
}
