package faultline.server.editor.snapshot;

import faultline.grammar.text.Span;
import java.nio.file.Path;
import java.util.List;

/** The pattern files and logs that annotations name. */
public final class Links {
    private Links() {}

    /** The span is the path without its quotes. */
    public record Link(Span span, Path file) {}

    public static List<Link> of(Snapshot snapshot) {
        return snapshot.netlist().annotations().stream()
                .flatMap(line -> line.files().stream())
                .filter(path -> !path.text().isEmpty())
                .flatMap(path -> DiskFiles.resolve(snapshot.file(), path).stream()
                        .map(file -> new Link(path.source().span(path.start() + 1, path.end() - 1), file)))
                .toList();
    }
}
