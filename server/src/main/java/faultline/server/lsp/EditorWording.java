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

    /** Advice names the action or the line that does the same, and is left out where there is none. */
    static String withoutFlags(String message) {
        String worded = message.replace("'faultline scan'", "Insert Scan")
                .replace("--top NAME", "'#@ top NAME' in the .faultline file")
                .replace("--liberty FILE", "'#@ liberty \"FILE\"' in the .faultline file");
        return worded.contains(" --") ? ADVICE_ON_FLAGS.matcher(worded).replaceAll("") : worded;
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
