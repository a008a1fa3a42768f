package faultline.server.lsp;

import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.editor.navigation.Navigation;
import faultline.server.editor.navigation.Rename;
import faultline.server.editor.navigation.VerilogNavigation;
import faultline.server.editor.snapshot.Links;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.Occurrence;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentLink;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.PrepareRenameResult;

/** Definitions, references, highlights, rename and links. */
final class NavigationHandler {
    private NavigationHandler() {}

    static List<Location> definitions(Documents documents, Document document, int offset) {
        return locations(
                documents,
                document,
                VerilogNavigation.definitions(document.snapshot(), offset),
                lines -> Navigation.definitions(lines, offset).stream());
    }

    static List<Location> references(Documents documents, Document document, int offset, boolean withDefinitions) {
        return locations(
                documents,
                document,
                VerilogNavigation.references(document.snapshot(), offset),
                lines -> Navigation.occurrences(lines, offset).stream()
                        .filter(found -> withDefinitions || !found.isDefinition()));
    }

    static List<DocumentHighlight> highlights(Document document, int offset) {
        return Navigation.occurrences(document.snapshot(), offset).stream()
                .map(found -> new DocumentHighlight(
                        Ranges.of(found.span()),
                        found.isDefinition() ? DocumentHighlightKind.Write : DocumentHighlightKind.Read))
                .toList();
    }

    static PrepareRenameResult renameTarget(Document document, int offset) {
        Occurrence target = Rename.target(document.snapshot(), offset);
        return new PrepareRenameResult(Ranges.of(target.span()), target.word().text());
    }

    static List<DocumentLink> links(Snapshot snapshot) {
        return Links.of(snapshot).stream()
                .filter(link -> link.span().source() == snapshot.source())
                .map(link -> new DocumentLink(
                        Ranges.of(link.span()), link.file().toUri().toString()))
                .toList();
    }

    private static List<Location> locations(
            Documents documents,
            Document document,
            List<Span> inVerilog,
            Function<Snapshot, Stream<Occurrence>> otherwise) {
        Stream<Span> places = inVerilog.isEmpty()
                ? otherwise.apply(document.ownLines().snapshot()).map(Occurrence::span)
                : inVerilog.stream();
        Map<SourceText, Optional<String>> uris = new HashMap<>();
        return places.flatMap(place -> uris
                        .computeIfAbsent(place.source(), text -> documents.uriOf(document, text))
                        .map(uri -> new Location(uri, Ranges.of(place)))
                        .stream())
                .toList();
    }
}
