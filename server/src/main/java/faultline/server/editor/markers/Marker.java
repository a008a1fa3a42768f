package faultline.server.editor.markers;

import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;

/** Something that the editor marks in the text. */
public record Marker(Span span, Level level, String code, String message) {
    public enum Level {
        ERROR,
        WARNING,
        INFORMATION,
        HINT
    }

    public static Marker of(Problem problem) {
        return new Marker(
                problem.span(), problem.isError() ? Level.ERROR : Level.WARNING, problem.code(), problem.message());
    }
}
