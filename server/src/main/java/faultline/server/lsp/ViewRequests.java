package faultline.server.lsp;

import faultline.grammar.text.FileNames;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Focus;
import faultline.server.editor.views.ClaimList;
import faultline.server.editor.views.ClaimVerdict;
import faultline.server.editor.views.CursorPicture;
import faultline.server.editor.views.Focusing;
import faultline.server.editor.views.PickerChoices;
import faultline.server.editor.views.SiteCoverage;
import faultline.server.jobs.signoff.SignoffPage;
import faultline.server.schematic.LayoutWarmUp;
import faultline.server.schematic.Schematic;
import faultline.server.schematic.View;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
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
public record ViewRequests(Requests requests, BiConsumer<String, Focus> refocus) {
    public record InNetlist(String uri) {}

    /** With {@code cursorMoved}, what the cursor is on becomes the focus first. */
    public record SchematicQuery(
            String uri,
            Position position,
            boolean cursorMoved,
            String scope,
            boolean marksCameLast,
            int gateLimit,
            @Nullable List<CursorPicture.Expansion> expansions,
            boolean captioned) {}

    /** With what it shows, for the toolbar. */
    public record Drawing(
            String title,
            List<String> notes,
            String svg,
            boolean onlyMarks,
            @Nullable String test,
            List<String> faults,
            @Nullable String part) {}

    public record ChoiceQuery(String uri, String kind, String text, Position position) {}

    @JsonNotification
    public void warmUpSchematic() {
        requests.workers().execute(LayoutWarmUp::run);
    }

    @JsonRequest
    public CompletableFuture<Drawing> schematic(SchematicQuery query) {
        return requests.answer(query.uri(), (asked, budget) -> {
            int offset = Ranges.offset(asked.source(), query.position());
            Focus focus = asked.analysis()
                    .filter(analysis -> query.cursorMoved() && !asked.kind().isVerilog())
                    .map(analysis -> new Focusing(analysis, asked.focus(), budget).onCursor(offset))
                    .orElse(asked.focus());
            if (!focus.equals(asked.focus()) && !budget.isCancelled()) {
                refocus.accept(query.uri(), focus);
            }
            CursorPicture.Query wanted = new CursorPicture.Query(
                    offset,
                    View.Scope.valueOf(query.scope().replace('-', '_').toUpperCase(Locale.ROOT)),
                    query.marksCameLast(),
                    query.gateLimit(),
                    Objects.requireNonNullElse(query.expansions(), List.of()));
            CursorPicture picture = CursorPicture.draw(asked.withFocus(focus), wanted, budget);
            Schematic schematic = picture.schematic();
            return new Drawing(
                    schematic.title(),
                    schematic.notes(),
                    query.captioned() ? schematic.figure() : schematic.drawing(),
                    picture.scope() == View.Scope.MARKS,
                    picture.test().orElse(null),
                    focus.marks().faults(),
                    focus.marks().part().orElse(null));
        });
    }

    @JsonRequest
    public CompletableFuture<List<ClaimList.Item>> claims(InNetlist query) {
        return requests.about(
                query.uri(),
                document -> ClaimList.of(document.ownLines().snapshot().netlist()));
    }

    @JsonRequest
    public CompletableFuture<List<ClaimVerdict>> verdicts(InNetlist query) {
        return requests.solve(
                query.uri(),
                (document, budget) -> ClaimVerdict.all(document.ownLines().snapshot(), budget));
    }

    @JsonRequest
    public CompletableFuture<SiteCoverage> waveformCoverage(InNetlist query) {
        return requests.answer(
                query.uri(), (snapshot, budget) -> SiteCoverage.ofWaveform(snapshot.requireAnalysis(), budget));
    }

    @JsonRequest
    public CompletableFuture<SiteCoverage> coverage(InNetlist query) {
        return requests.answer(query.uri(), (snapshot, budget) -> SiteCoverage.of(snapshot.requireAnalysis(), budget));
    }

    /** The report, as a page of HTML. */
    @JsonRequest
    public CompletableFuture<String> signoff(InNetlist query) {
        return requests.answer(query.uri(), (snapshot, budget) -> {
            Analysis analysis = snapshot.requireAnalysis();
            return SignoffPage.html(
                    analysis.signoff(analysis.coverage().awaitEnd(budget)), FileNames.stem(snapshot.name()));
        });
    }

    @JsonRequest
    public CompletableFuture<List<PickerChoices.Choice>> choices(ChoiceQuery query) {
        return requests.answer(query.uri(), snapshot -> switch (query.kind()) {
            case "test" -> PickerChoices.tests(snapshot.netlist(), query.text());
            case "vector" -> PickerChoices.testsAndPatterns(snapshot, query.text());
            case "signal" -> PickerChoices.signals(snapshot.netlist(), query.text());
            case "patterns" -> PickerChoices.patternFiles(snapshot.netlist());
            case "instance" -> PickerChoices.instances(snapshot.netlist(), query.text());
            case "part" -> PickerChoices.parts(snapshot.netlist(), query.text());
            default -> PickerChoices.faults(snapshot, query.text(), Ranges.offset(snapshot.source(), query.position()));
        });
    }
}
