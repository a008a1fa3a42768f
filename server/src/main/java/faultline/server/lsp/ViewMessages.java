package faultline.server.lsp;

import faultline.server.editor.views.CursorPicture;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** The parameters of {@link ViewRequests}, and a picture. The other results travel as the views give them. */
public final class ViewMessages {
    private ViewMessages() {}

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
}
