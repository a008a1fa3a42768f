package faultline.server.cli.run;

import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;

/** Shows a problem as compilers do: its place and message, the source line, and a mark under the cause. */
public final class ProblemText {
    private static final int WIDEST_EXCERPT = 140;
    private static final int CONTEXT = 60;

    private ProblemText() {}

    public static String of(Problem problem) {
        Span span = problem.span();
        String line = span.source().line(span.line());
        if (line.isBlank()) {
            return problem + "\n";
        }
        int column = Math.min(span.column(), line.length());
        int from = line.length() > WIDEST_EXCERPT && column > CONTEXT ? column - CONTEXT : 0;
        int to = Math.min(line.length(), from + WIDEST_EXCERPT);
        String lead = from > 0 ? "..." : "";
        String excerpt = line.substring(from, to).replaceAll("\\p{Cc}", " ");
        int marked = Math.max(1, Math.min(span.end() - span.start(), to - column));
        return problem + "\n    " + lead + excerpt + (to < line.length() ? "..." : "") + "\n    "
                + " ".repeat(lead.length() + line.codePointCount(from, column)) + "^".repeat(marked) + "\n";
    }
}
