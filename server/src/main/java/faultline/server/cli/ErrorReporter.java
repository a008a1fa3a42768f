package faultline.server.cli;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Problem;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.ProblemText;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.StandardOutput;
import faultline.server.cli.run.Terminal;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Tells the user why a run ended without its result, and which files it has written all the same. */
final class ErrorReporter {
    private static final int MOST_ERRORS_SHOWN = 20;
    private static final int MOST_CAUSES = 20;

    private final Terminal terminal;
    private final boolean json;

    /** A signal's thread and the run's own may both come to tell of the end. */
    private final AtomicBoolean told = new AtomicBoolean();

    ErrorReporter(String[] args, Terminal terminal) {
        this.terminal = terminal;
        json = Stream.of(args).takeWhile(arg -> !arg.equals("--")).anyMatch("--json"::equals);
    }

    ExitCode explain(Throwable failure) {
        if (failure instanceof InputException input) {
            return refuse(input);
        } else if (failure instanceof StandardOutput.Failure output) {
            return output.isClosedPipe()
                    ? ExitCode.UNUSABLE_INPUT
                    : fail(
                            ExitCode.UNUSABLE_INPUT,
                            "standard output cannot be written: " + output.getMessage() + written());
        } else if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            return fail(ExitCode.UNUSABLE_INPUT, "input or output failed: " + failure.getMessage() + written());
        } else if (failure instanceof CancellationException && terminal.isInterrupted()) {
            return giveUp();
        } else if (isOutOfMemory(failure)) {
            return fail(
                    ExitCode.CRASHED,
                    "out of memory with " + MemoryWatch.heap() + "; "
                            + terminal.drafts().account() + ". " + MemoryWatch.remedy());
        }
        failure.printStackTrace(terminal.err());
        return fail(ExitCode.CRASHED, "internal error, which is a defect in Faultline: " + failure + written());
    }

    /** Ends a stopped run that has no result, or cannot wait for it. Any thread may call this. */
    ExitCode giveUp() {
        terminal.drafts().abandon();
        return fail(ExitCode.INTERRUPTED, "stopped; " + terminal.drafts().account());
    }

    /** Java wraps the error where it strikes in a task, or while a class or a lambda is being set up. */
    private static boolean isOutOfMemory(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError
                    || (cause instanceof LinkageError
                            && String.valueOf(cause.getMessage()).contains("OutOfMemoryError"))) {
                return true;
            }
        }
        return false;
    }

    private ExitCode refuse(InputException refusal) {
        List<Problem> problems = refusal.problems();
        if (problems.isEmpty()) {
            return fail(ExitCode.UNUSABLE_INPUT, refusal.getMessage() + written());
        }
        problems.stream().limit(MOST_ERRORS_SHOWN).map(ProblemText::of).forEach(terminal.err()::print);
        if (problems.size() > MOST_ERRORS_SHOWN) {
            terminal.err()
                    .println("and " + (problems.size() - MOST_ERRORS_SHOWN) + " more; 'faultline check' lists all");
        }
        endOutput(refusal.getMessage());
        return ExitCode.UNUSABLE_INPUT;
    }

    private String written() {
        return terminal.drafts().anyWritten() ? "; " + terminal.drafts().account() : "";
    }

    private ExitCode fail(ExitCode code, String message) {
        if (!told.getAndSet(true)) {
            terminal.err().println((code == ExitCode.INTERRUPTED ? "faultline: " : "faultline: error: ") + message);
            endOutput(message);
        }
        return code;
    }

    /** The JSON error takes the result's place, unless a part of that is out already. */
    private void endOutput(String message) {
        if (terminal.outBytes().cutOff() && json) {
            try {
                Writer out = new OutputStreamWriter(terminal.rawOut(), StandardCharsets.UTF_8);
                new Report().put("error", message).writeJson(out);
                out.flush();
            } catch (IOException e) {
                // Standard error has the message.
            }
        }
    }
}
