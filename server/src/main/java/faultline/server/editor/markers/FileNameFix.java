package faultline.server.editor.markers;

import faultline.grammar.text.FileNames;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.grammar.text.Spelling;
import faultline.server.editor.snapshot.Links;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Mends the name of a file that does not exist, with the nearest one in its folder. */
final class FileNameFix {
    private FileNameFix() {}

    static List<Fix> of(Snapshot snapshot, Problem problem) {
        return Links.of(snapshot).stream()
                .filter(link -> problem.span().touches(link.span().start()) && !Files.exists(link.file()))
                .flatMap(link -> nearest(link.file()).map(name -> fix(link.span(), name)).stream())
                .toList();
    }

    private static Fix fix(Span path, String name) {
        Span last = path.source().span(path.start() + path.text().lastIndexOf('/') + 1, path.end());
        return new Fix("Change to " + Phrases.quote(name), new Edit(last, name.replace("\"", "\"\"")));
    }

    private static Optional<String> nearest(Path missing) {
        String typed = String.valueOf(missing.getFileName());
        try (Stream<Path> files = Files.list(missing.resolveSibling("."))) {
            List<String> names = files.filter(Files::isRegularFile)
                    .map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
            return Spelling.nearest(typed, names)
                    .or(() -> names.stream()
                            .filter(name -> FileNames.stem(name).equals(typed) && !name.endsWith(".bench"))
                            .findFirst());
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }
}
