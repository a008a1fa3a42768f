package faultline.server.editor.snapshot;

import com.google.common.collect.FluentIterable;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.formats.CompanionFile;
import faultline.grammar.formats.LastReading;
import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import faultline.server.design.Design;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Reads a netlist that has its annotations and its library in other files. What is not open comes from the disk, and is
 * read again only when it changes. Such a text is named by its path from the document.
 */
final class SeveralFiles {
    private final Map<Path, Stored> stored = new ConcurrentHashMap<>();
    private final LastReading last = new LastReading();

    private record Stored(String stamp, SourceText text) {}

    Netlist ofVerilog(SourceText source, Path file, Optional<SourceText> companion) {
        try {
            return read(
                    file,
                    source,
                    List.of(companion.orElseGet(
                            () -> text(file, CompanionFile.of(file).orElseThrow()))));
        } catch (InputException e) {
            return unread(source, source.span(0, 0), e.getMessage());
        }
    }

    /** The netlist's companion file counts too, as it does for the command. */
    Netlist ofAnnotations(SourceText source, Path file, Optional<SourceText> netlist) {
        if (netlist.isPresent()) {
            return read(file, netlist.get(), List.of(source));
        }
        Optional<Word> named = netlistLine(source);
        Span place = named.map(Word::span).orElse(source.span(0, 0));
        try {
            Path path = netlistCandidates(source, file).stream()
                    .filter(candidate -> named.isPresent() || Files.exists(candidate))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "no netlist of this name is beside the file; add a line '#@ netlist \"FILE\"'"));
            Stream<SourceText> companion = CompanionFile.of(path)
                    .filter(other -> !other.equals(file) && Files.exists(other))
                    .map(other -> text(file, other))
                    .stream();
            return read(
                    file,
                    text(file, path),
                    Stream.concat(companion, Stream.of(source)).toList());
        } catch (InputException e) {
            return unread(source, place, e.getMessage())
                    .withAnnotations(new AnnotationReader().with(source).setupOnly());
        }
    }

    /** Where the netlist of a file of annotations may be. */
    static List<Path> netlistCandidates(SourceText source, Path file) {
        return netlistLine(source)
                .map(path -> DiskFiles.resolve(Optional.of(file), path.text()).stream()
                        .toList())
                .orElseGet(() -> CompanionFile.netlistsBeside(file));
    }

    private static Optional<Word> netlistLine(SourceText source) {
        return FluentIterable.from(new AnnotationReader().with(source).annotations())
                .filter(Annotation.NetlistFile.class)
                .stream()
                .map(Annotation.NetlistFile::file)
                .findFirst();
    }

    private static Netlist unread(SourceText source, Span place, String why) {
        return new Netlist(
                source, List.of(), List.of(Problem.error(place, "unreadable-file", why)), new AnnotationReader());
    }

    private Netlist read(Path document, SourceText netlist, List<SourceText> annotations) {
        return Design.read(
                new NetlistReader(List.of(), null, annotations, path -> named(document, path), last), netlist);
    }

    private SourceText named(Path document, Word path) {
        try {
            return text(
                    document,
                    DiskFiles.resolve(Optional.of(document), path)
                            .orElseThrow(() -> new InputException(Phrases.quote(path.text()) + " is not a path")));
        } catch (InputException e) {
            throw new InputException(path.span(), "unreadable-file", e.getMessage());
        }
    }

    private SourceText text(Path document, Path file) {
        String stamp = DiskFiles.stamp(file);
        return stored.compute(
                        file,
                        (key, known) -> known != null && known.stamp.equals(stamp)
                                ? known
                                : new Stored(stamp, DiskFiles.read(file, FileNames.pathFrom(document, file))))
                .text;
    }
}
