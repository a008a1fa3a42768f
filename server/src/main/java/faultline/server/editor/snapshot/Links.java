package faultline.server.editor.snapshot;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The pattern files and logs that annotations name. */
public final class Links {
    private Links() {}

    /** The span is the path without its quotes. */
    public record Link(Span span, Path file) {}

    public static List<Link> of(Snapshot snapshot) {
        return snapshot.netlist().annotations().stream()
                .flatMap(Links::paths)
                .filter(path -> !path.text().isEmpty())
                .flatMap(path -> snapshot.beside(path.text()).stream()
                        .map(file -> new Link(path.source().span(path.start() + 1, path.end() - 1), file)))
                .toList();
    }

    static Stream<Word> paths(Annotation annotation) {
        if (annotation instanceof Annotation.ObserveLog observed) {
            return Stream.concat(Stream.of(observed.log()), Stream.ofNullable(observed.against()));
        }
        return annotation instanceof Annotation.Patterns patterns ? Stream.of(patterns.file()) : Stream.empty();
    }
}
