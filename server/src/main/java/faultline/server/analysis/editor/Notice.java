package faultline.server.analysis.editor;

import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;

/** Something that the editor marks in the text. */
public record Notice(Span span, Level level, String code, String message) {
    public enum Level {
        ERROR,
        WARNING,
        INFORMATION,
        HINT
    }

    public static Notice of(Problem problem) {
        return new Notice(
                problem.span(), problem.isError() ? Level.ERROR : Level.WARNING, problem.code(), problem.message());
    }
}
