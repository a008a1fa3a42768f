package faultline.grammar.text;

import java.util.List;
import java.util.Objects;

/** An input that cannot be used. The message is complete and meant for the user. */
public final class InputException extends RuntimeException {
    private final List<Problem> problems;

    /** For a cause that has no place in a text, such as a missing file. */
    public InputException(String message) {
        super(message, null, false, false);
        this.problems = List.of();
    }

    public InputException(Span span, String code, String message) {
        this(List.of(Problem.error(span, code, message)));
    }

    /** For one problem or more. */
    public InputException(List<Problem> problems) {
        super(problems.get(0).toString(), null, false, false);
        this.problems = List.copyOf(problems);
    }

    /** The causes with their places; empty if the cause has none. */
    public List<Problem> problems() {
        return problems;
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }

    /** Throws the errors among the problems, if there are any. */
    public static void throwErrors(List<Problem> problems) {
        List<Problem> errors = problems.stream().filter(Problem::isError).toList();
        if (!errors.isEmpty()) {
            throw new InputException(errors);
        }
    }
}
