package faultline.server.lsp;

import com.google.gson.Gson;
import faultline.server.analysis.editor.Snapshot;
import faultline.server.analysis.editor.ValueHints;
import faultline.server.analysis.editor.actions.Action;
import faultline.server.analysis.editor.actions.Lenses;
import faultline.server.analysis.editor.hover.Hovers;
import faultline.server.analysis.editor.hover.Markup;
import faultline.solver.work.Budget;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Hovers, lenses and inlay hints: what the solver knows, shown in the text. */
final class InsightHandler {
    /** A client that can be told to ask again gets an early answer. Any other gets one chance, and waits for it. */
    private static final Duration LENS_PATIENCE_WITH_REFRESH = Duration.ofMillis(500);

    private static final Duration LENS_PATIENCE = Duration.ofSeconds(5);

    private InsightHandler() {}

    static @Nullable Hover hover(Client client, Document document, Position position, Budget budget) {
        Snapshot snapshot = document.snapshot();
        int offset = Ranges.offset(snapshot.source(), position);
        boolean markdown = client.can(Ability.MARKDOWN_HOVER);
        Markup markup = markdown ? Markup.markdown(action -> link(client, document, action)) : Markup.plain();
        return Hovers.at(snapshot, offset, markup, budget.withTimeLimit(Hovers.PATIENCE))
                .map(tip -> new Hover(
                        new MarkupContent(markdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, tip.text()),
                        Ranges.of(tip.span())))
                .orElse(null);
    }

    static List<CodeLens> lenses(Client client, Document document) {
        if (!client.settings().codeLens()) {
            return List.of();
        }
        Duration patience = client.can(Ability.REFRESH_LENSES) ? LENS_PATIENCE_WITH_REFRESH : LENS_PATIENCE;
        return Lenses.of(document.snapshot(), patience).stream()
                .map(lens -> new CodeLens(
                        Ranges.of(lens.span()),
                        lens.action()
                                .map(action -> Commands.command(document, action))
                                .orElseGet(() -> new Command(lens.title(), "")),
                        null))
                .toList();
    }

    static List<InlayHint> hints(Client client, Snapshot snapshot, Range range, Budget budget) {
        if (!client.settings().inlayHints()) {
            return List.of();
        }
        return ValueHints.in(
                        snapshot, Ranges.span(snapshot.source(), range), budget.withTimeLimit(Duration.ofSeconds(1)))
                .stream()
                .map(value -> new InlayHint(
                        Ranges.position(snapshot.source(), value.offset()), Either.forLeft(":" + value.label())))
                .toList();
    }

    private static Optional<String> link(Client client, Document document, Action action) {
        if (!client.can(Ability.COMMAND_LINKS)) {
            return Optional.empty();
        }
        Command command = Commands.command(document, action);
        // VS Code decodes the query twice, so a percent sign in the arguments must not look like an escape.
        String arguments = new Gson().toJson(command.getArguments()).replace("%", "\\u0025");
        return Optional.of("command:" + command.getCommand() + "?"
                + URLEncoder.encode(arguments, StandardCharsets.UTF_8).replace("+", "%20"));
    }
}
