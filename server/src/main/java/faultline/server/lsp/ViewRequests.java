package faultline.server.lsp;

import faultline.server.editor.views.ClaimList;
import faultline.server.editor.views.ClaimVerdict;
import faultline.server.editor.views.CursorPicture;
import faultline.server.editor.views.PickerChoices;
import faultline.server.editor.views.SiteCoverage;
import faultline.server.schematic.LayoutWarmUp;
import faultline.server.schematic.Schematic;
import faultline.server.schematic.View;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.jsonrpc.services.JsonSegment;
import org.jspecify.annotations.Nullable;

/**
 * The {@code faultline/*} requests behind the VS Code extension's views. They are private to the extension, which carries
 * its own server; its side is {@code src/server/protocol.ts}.
 */
@JsonSegment("faultline")
public record ViewRequests(Requests requests) {
    public record InNetlist(String uri) {}

    public record SchematicQuery(
            String uri,
            Position position,
            String scope,
            int gateLimit,
            @Nullable List<CursorPicture.Expansion> expansions,
            @Nullable List<String> faults,
            @Nullable String part,
            boolean captioned) {}

    public record Drawing(String title, List<String> notes, String svg, boolean marked) {}

    public record ChoiceQuery(String uri, String kind, String text, Position position) {}

    @JsonNotification
    public void warmUpSchematic() {
        requests.workers().execute(LayoutWarmUp::run);
    }

    @JsonRequest
    public CompletableFuture<Drawing> schematic(SchematicQuery query) {
        return requests.answer(query.uri(), (snapshot, budget) -> {
            CursorPicture.Query wanted = new CursorPicture.Query(
                    Ranges.offset(snapshot.source(), query.position()),
                    View.Scope.valueOf(query.scope().replace('-', '_').toUpperCase(Locale.ROOT)),
                    query.gateLimit(),
                    Objects.requireNonNullElse(query.expansions(), List.of()),
                    Objects.requireNonNullElse(query.faults(), List.of()),
                    Optional.ofNullable(query.part()));
            Schematic schematic = CursorPicture.draw(snapshot, wanted, budget);
            boolean marked = !wanted.faults().isEmpty()
                    || wanted.part().isPresent()
                    || snapshot.focus().fault().isPresent();
            return new Drawing(
                    schematic.title(),
                    schematic.notes(),
                    query.captioned() ? schematic.figure() : schematic.drawing(),
                    marked);
        });
    }

    @JsonRequest
    public CompletableFuture<List<ClaimList.Item>> claims(InNetlist query) {
        return requests.answer(query.uri(), snapshot -> ClaimList.of(snapshot.netlist()));
    }

    @JsonRequest
    public CompletableFuture<List<ClaimVerdict>> verdicts(InNetlist query) {
        return requests.answer(query.uri(), ClaimVerdict::all);
    }

    @JsonRequest
    public CompletableFuture<SiteCoverage> coverage(InNetlist query) {
        return requests.answer(query.uri(), (snapshot, budget) -> SiteCoverage.of(snapshot.requireAnalysis(), budget));
    }

    @JsonRequest
    public CompletableFuture<List<PickerChoices.Choice>> choices(ChoiceQuery query) {
        return requests.answer(query.uri(), snapshot -> switch (query.kind()) {
            case "test" -> PickerChoices.tests(snapshot.netlist(), query.text());
            case "part" -> PickerChoices.parts(snapshot.netlist(), query.text());
            default ->
                PickerChoices.faults(
                        snapshot.requireAnalysis(), query.text(), Ranges.offset(snapshot.source(), query.position()));
        });
    }
}
