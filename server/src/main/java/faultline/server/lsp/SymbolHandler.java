package faultline.server.lsp;

import faultline.server.editor.formatting.Folding;
import faultline.server.editor.navigation.FanTree;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.Outline;
import faultline.server.editor.symbols.OutlineEntry;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CallHierarchyIncomingCall;
import org.eclipse.lsp4j.CallHierarchyItem;
import org.eclipse.lsp4j.CallHierarchyOutgoingCall;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The outline, workspace symbols, folding, and the fan-in and fan-out trees. */
final class SymbolHandler {
    private static final int MOST_FOUND = 256;

    private SymbolHandler() {}

    static List<Either<SymbolInformation, DocumentSymbol>> outline(Client client, Document document) {
        Stream<OutlineEntry> groups = Outline.of(document.snapshot()).stream();
        if (client.can(ClientFeature.SYMBOL_TREE)) {
            return groups.map(group -> Either.<SymbolInformation, DocumentSymbol>forRight(tree(group)))
                    .toList();
        }
        return groups.flatMap(group -> group.children().stream())
                .map(entry -> Either.<SymbolInformation, DocumentSymbol>forLeft(flat(document.uri(), entry)))
                .toList();
    }

    static List<WorkspaceSymbol> search(Stream<Document> documents, String query) {
        return documents
                .flatMap(document -> Outline.search(document.ownLines().snapshot(), query, MOST_FOUND).stream()
                        .map(entry -> new WorkspaceSymbol(
                                entry.name(),
                                kindOf(entry),
                                Either.forLeft(new Location(document.uri(), Ranges.of(entry.nameSpan()))))))
                .limit(MOST_FOUND)
                .toList();
    }

    static List<FoldingRange> folds(Snapshot snapshot) {
        return Folding.of(snapshot).stream()
                .map(fold -> {
                    FoldingRange range = new FoldingRange(fold.firstLine(), fold.lastLine());
                    range.setKind(fold.isComment() ? FoldingRangeKind.Comment : null);
                    return range;
                })
                .toList();
    }

    static List<CallHierarchyItem> treeRoot(Document document, int offset) {
        return FanTree.root(document.snapshot(), offset).stream()
                .map(entry -> item(document, entry))
                .toList();
    }

    static List<CallHierarchyIncomingCall> fanOut(Document document, String signal) {
        return FanTree.fanOut(document.snapshot(), signal).stream()
                .map(branch -> new CallHierarchyIncomingCall(item(document, branch.entry()), pins(branch)))
                .toList();
    }

    static List<CallHierarchyOutgoingCall> fanIn(Document document, String signal) {
        return FanTree.fanIn(document.snapshot(), signal).stream()
                .map(branch -> new CallHierarchyOutgoingCall(item(document, branch.entry()), pins(branch)))
                .toList();
    }

    private static List<Range> pins(FanTree.Branch branch) {
        return branch.pins().stream().map(Ranges::of).toList();
    }

    private static CallHierarchyItem item(Document document, OutlineEntry entry) {
        CallHierarchyItem item = new CallHierarchyItem(
                entry.name(), kindOf(entry), document.uri(), Ranges.of(entry.whole()), Ranges.of(entry.nameSpan()));
        item.setDetail(entry.detail());
        return item;
    }

    private static DocumentSymbol tree(OutlineEntry entry) {
        return new DocumentSymbol(
                entry.name(),
                kindOf(entry),
                Ranges.of(entry.whole()),
                Ranges.of(entry.nameSpan()),
                entry.detail(),
                entry.children().stream().map(SymbolHandler::tree).toList());
    }

    @SuppressWarnings("deprecation") // The flat form is all that a client without symbol trees can read.
    private static SymbolInformation flat(String uri, OutlineEntry entry) {
        return new SymbolInformation(entry.name(), kindOf(entry), new Location(uri, Ranges.of(entry.whole())));
    }

    /** Only kinds from the protocol's first version, which every client knows. */
    private static SymbolKind kindOf(OutlineEntry entry) {
        return switch (entry.kind()) {
            case GROUP -> SymbolKind.Namespace;
            case INPUT -> SymbolKind.Variable;
            case OUTPUT -> SymbolKind.Interface;
            case FLIP_FLOP -> SymbolKind.Field;
            case CONSTANT, FAULT -> SymbolKind.Constant;
            case GATE -> SymbolKind.Function;
            case TEST -> SymbolKind.Method;
            case PART -> SymbolKind.Class;
            case CHAIN -> SymbolKind.Array;
        };
    }
}
