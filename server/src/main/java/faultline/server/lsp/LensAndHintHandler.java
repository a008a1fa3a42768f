package faultline.server.lsp;

import faultline.grammar.text.Span;
import faultline.server.editor.actions.InlineActions;
import faultline.server.editor.actions.Lenses;
import faultline.server.editor.hover.ValueHints;
import faultline.server.editor.snapshot.Snapshot;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintLabelPart;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Lenses and inlay hints: what the solver knows, shown in the text. */
final class LensAndHintHandler {
    /** A client that can be told to ask again gets an early answer. Any other gets one chance, and waits for it. */
    private static final Duration LENS_PATIENCE_WITH_REFRESH = Duration.ofMillis(500);

    private static final Duration LENS_PATIENCE = Duration.ofSeconds(5);

    private static final Duration HINT_PATIENCE = Duration.ofSeconds(1);

    private LensAndHintHandler() {}

    static List<CodeLens> lenses(Client client, Document document) {
        if (!client.settings().codeLens()) {
            return List.of();
        }
        Duration patience = client.can(ClientFeature.REFRESH_LENSES) ? LENS_PATIENCE_WITH_REFRESH : LENS_PATIENCE;
        return Lenses.of(document.snapshot(), patience).stream()
                .map(lens -> new CodeLens(
                        Ranges.of(lens.span()),
                        lens.action()
                                .map(action -> Commands.command(document, action))
                                .orElseGet(() -> new Command(lens.title(), "")),
                        null))
                .toList();
    }

    static List<InlayHint> hints(Client client, Document document, Range range, Budget budget) {
        if (!client.settings().inlayHints()) {
            return List.of();
        }
        Snapshot snapshot = document.snapshot();
        Span shown = Ranges.span(snapshot.source(), range);
        Stream<InlayHint> values = ValueHints.in(snapshot, shown, budget.withTimeLimit(HINT_PATIENCE)).stream()
                .map(value -> new InlayHint(
                        Ranges.position(snapshot.source(), value.offset()), Either.forLeft(":" + value.label())));
        List<InlineActions.Offer> offers = client.settings().codeLens()
                ? InlineActions.in(
                        snapshot, shown, client.can(ClientFeature.REFRESH_HINTS) ? Duration.ZERO : HINT_PATIENCE)
                : List.of();
        return Stream.concat(values, offers.stream().map(offer -> hint(document, offer)))
                .toList();
    }

    private static InlayHint hint(Document document, InlineActions.Offer offer) {
        InlayHintLabelPart label = new InlayHintLabelPart(offer.label());
        label.setTooltip(offer.tooltip());
        offer.action().ifPresent(action -> label.setCommand(Commands.command(document, action)));
        InlayHint hint = new InlayHint(
                Ranges.position(document.snapshot().source(), offer.offset()), Either.forRight(List.of(label)));
        hint.setPaddingLeft(true);
        return hint;
    }
}
