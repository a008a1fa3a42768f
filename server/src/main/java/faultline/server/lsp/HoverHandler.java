package faultline.server.lsp;

import com.google.gson.Gson;
import faultline.server.editor.actions.Action;
import faultline.server.editor.hover.Hovers;
import faultline.server.editor.hover.Markup;
import faultline.server.editor.snapshot.Snapshot;
import faultline.solver.work.Budget;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** Answers a hover in time. On a large circuit even the steps that cannot be interrupted add up, so it may send a draft. */
final class HoverHandler {
    /** Past the solver's own time. */
    private static final Duration GRACE = Duration.ofMillis(20);

    /** A hard fault in a small netlist ends by this, and not by the clock. It takes about 200 ms once the code is warm. */
    private static final long MOST_WORK = 4_000;

    private HoverHandler() {}

    static @Nullable Hover hover(Session session, Document document, Position position, Budget request) {
        Client client = session.client();
        Snapshot snapshot = document.snapshot();
        Duration patience = Hovers.patience(snapshot.source());
        Budget budget =
                request.withTimeLimit(patience).withWorkLimit(patience.toSeconds() > 0 ? MOST_WORK : Long.MAX_VALUE);
        boolean markdown = client.can(ClientFeature.MARKDOWN_HOVER);
        Markup markup = markdown ? Markup.markdown(action -> link(client, document, action)) : Markup.plain();
        Optional<Hovers.Tip> tip = Deadline.bestWithin(
                patience.plus(GRACE),
                session.workers(),
                drafts -> new Hovers(
                                snapshot,
                                Ranges.offset(snapshot.source(), position),
                                markup,
                                false,
                                budget,
                                draft -> drafts.accept(Optional.of(draft)))
                        .tip());
        return tip.map(shown -> new Hover(
                        new MarkupContent(markdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, shown.text()),
                        Ranges.of(shown.span())))
                .orElse(null);
    }

    private static Optional<String> link(Client client, Document document, Action action) {
        if (!client.can(ClientFeature.COMMAND_LINKS)) {
            return Optional.empty();
        }
        Command command = Commands.command(document, action);
        // VS Code decodes the query twice, so a percent sign in the arguments must not look like an escape.
        String arguments = new Gson().toJson(command.getArguments()).replace("%", "\\u0025");
        return Optional.of("command:" + command.getCommand() + "?"
                + URLEncoder.encode(arguments, StandardCharsets.UTF_8).replace("+", "%20"));
    }
}
