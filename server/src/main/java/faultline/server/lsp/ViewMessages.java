package faultline.server.lsp;

import faultline.server.editor.views.CursorPicture;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/** The parameters and results of {@link ViewRequests}, as they travel. */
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

    public record Claim(String id, String label, String detail, Range range) {}

    public record Verdict(Claim claim, String outcome, List<Message> messages) {}

    public record Message(String text, Range range) {}

    public record Coverage(int detected, int testable, List<Site> sites) {}

    public record Site(Range range, List<SiteFault> faults) {}

    public record SiteFault(String name, String status) {}

    public record ChoiceQuery(String uri, String kind, String text, Position position) {}
}
