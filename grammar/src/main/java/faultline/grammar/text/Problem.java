package faultline.grammar.text;

import java.util.Comparator;
import java.util.Locale;

/** Something wrong in a user's text. Scripts may rely on the {@code code}; the message is for people. */
public record Problem(Span span, Severity severity, String code, String message) {
    /** File by file, from top to bottom. */
    public static final Comparator<Problem> IN_TEXT_ORDER = Comparator.comparing(
                    (Problem problem) -> problem.span.source().name())
            .thenComparingInt(problem -> problem.span.start());

    public static Problem error(Span span, String code, String message) {
        return new Problem(span, Severity.ERROR, code, message);
    }

    public static Problem warning(Span span, String code, String message) {
        return new Problem(span, Severity.WARNING, code, message);
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    /** {@code file:line:column: error: message}, as compilers print it. */
    @Override
    public String toString() {
        return span.location() + ": " + severity.name().toLowerCase(Locale.ROOT) + ": " + message;
    }
}
