package faultline.server.analysis.editor;

import java.util.Optional;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
/** Something that the editor marks in the text. {@code origin} is its true place, if that is in another file. */
public record Notice(Span span, Level level, String code, String message, Optional<Span> origin) {
    public enum Level {
        ERROR,
        WARNING,
        INFORMATION,
        HINT
    }

    public Notice(Span span, Level level, String code, String message) {
        this(span, level, code, message, Optional.empty());
    }

    public static Notice of(Problem problem) {
        return new Notice(problem.span(), problem.isError() ? Level.ERROR : Level.WARNING, problem.code(), problem.message());
    }
}
