package faultline.server.lsp;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Problem;
import faultline.server.design.Design;
import java.util.regex.Pattern;

/** Words what the readers and the solver say for someone who sits in an editor, and has typed no command. */
final class EditorWording {
    /** A clause that tells which flag to give. */
    private static final Pattern ADVICE_ON_FLAGS = Pattern.compile("(?: \\(|; )[^;()']* --[a-z][^;()']*\\)?");

    private EditorWording() {}

    static String withoutFlags(String message) {
        return message.contains(" --") ? ADVICE_ON_FLAGS.matcher(message).replaceAll("") : message;
    }

    /** The cause, after its place if that is in a file. A place in a command's argument means nothing to the user. */
    static String cause(InputException failure) {
        return failure.problems().isEmpty()
                ? withoutFlags(failure.getMessage())
                : cause(failure.problems().get(0));
    }

    static String cause(Problem problem) {
        String file = problem.span().source().name();
        boolean isArgument = file.equals(Design.argumentSpan("").source().name());
        return withoutFlags(problem.message())
                + (isArgument
                        ? ""
                        : " (line " + (problem.span().line() + 1) + " of " + file.replaceFirst(".*[/\\\\:]", "") + ")");
    }

    /** Sentences about a document. */
    static String about(Document document, String sentences) {
        return document.snapshot().name() + ": " + sentences;
    }
}
