package faultline.server.lsp;

import faultline.server.editor.navigation.Navigation;
import faultline.server.editor.navigation.Rename;
import faultline.server.editor.snapshot.Links;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.Occurrence;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentLink;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.PrepareRenameResult;

/** Definitions, references, highlights, rename and links. */
final class NavigationHandler {
    private NavigationHandler() {}

    static List<Location> definitions(Document document, int offset) {
        return locations(document, Navigation.definitions(document.snapshot(), offset).stream());
    }

    static List<Location> references(Document document, int offset, boolean withDefinitions) {
        return locations(
                document,
                Navigation.occurrences(document.snapshot(), offset).stream()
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
                .map(link -> new DocumentLink(
                        Ranges.of(link.span()), link.file().toUri().toString()))
                .toList();
    }

    private static List<Location> locations(Document document, Stream<Occurrence> occurrences) {
        return occurrences
                .map(found -> new Location(document.uri(), Ranges.of(found.span())))
                .toList();
    }
}
