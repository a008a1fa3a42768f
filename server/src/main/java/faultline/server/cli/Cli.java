package faultline.server.cli;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Picks the verb, runs it, and turns every failure into a message and an exit code. */
public final class Cli {
    private static final int MOST_ERRORS_SHOWN = 20;

    private final String[] args;
    private final Terminal terminal;

    private Cli(String[] args, Terminal terminal) {
        this.args = args;
        this.terminal = terminal;
    }

    /** Runs one command line, and returns its exit code. */
    public static int run(String[] args, Terminal terminal) {
        try {
            return new Cli(args, terminal).runOrExplain().number();
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    private ExitCode runOrExplain() {
        try {
            return dispatch();
        } catch (CommandLine.ParameterException e) {
            return fail(ExitCode.UNUSABLE_INPUT, e.getMessage() + " (see 'faultline " + args[0] + " --help')");
        } catch (InputException e) {
            return fail(e);
        } catch (IOException | UncheckedIOException e) {
            return fail(ExitCode.UNUSABLE_INPUT, "input or output failed: " + e.getMessage());
        } catch (OutOfMemoryError e) {
            return fail(
                    ExitCode.CRASHED,
                    "out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB; no file was changed."
                            + " Allow more with FAULTLINE_JAVA_OPTIONS=-Xmx8g, or with java -Xmx8g -jar faultline.jar");
        } catch (RuntimeException e) {
            e.printStackTrace(terminal.err());
            return fail(ExitCode.CRASHED, "internal error, which is a defect in Faultline: " + e);
        }
    }

    private ExitCode dispatch() throws IOException {
        String first = args.length == 0 ? "" : args[0];
        if (first.equals("--version") || first.equals("-V")) {
            terminal.out().println("faultline " + version());
            return ExitCode.DONE;
        }
        if (first.equals("help") && args.length > 1) {
            commandLine(Verbs.named(args[1])).usage(terminal.out());
            return ExitCode.DONE;
        }
        if (List.of("", "help", "--help", "-h").contains(first)) {
            printOverview(args.length == 0 ? terminal.err() : terminal.out());
            return args.length == 0 ? ExitCode.UNUSABLE_INPUT : ExitCode.DONE;
        }
        Verb verb = Verbs.named(first);
        CommandLine commandLine = commandLine(verb);
        if (commandLine.parseArgs(Arrays.copyOfRange(args, 1, args.length)).isUsageHelpRequested()) {
            commandLine.usage(terminal.out());
            return ExitCode.DONE;
        }
        ExitCode code = verb.run(terminal);
        if (terminal.out().checkError()) {
            // Most often a reader such as head has seen enough, which is nothing to complain about.
            return code == ExitCode.DONE ? ExitCode.UNUSABLE_INPUT : code;
        }
        return terminal.isInterrupted() ? ExitCode.INTERRUPTED : code;
    }

    static String version() {
        return Objects.requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "(development)");
    }

    private static CommandLine commandLine(Verb verb) {
        // Spares picocli its reflective search for converters that no flag needs.
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        CommandLine commandLine = new CommandLine(verb)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30);
        commandLine.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
        verb.configure(commandLine);
        return commandLine.setCommandName("faultline " + commandLine.getCommandName());
    }

    private static void printOverview(PrintWriter out) {
        out.println("Usage: faultline VERB [ARGUMENT...] [FLAG...]");
        out.println("Generates, grades and explains stuck-at tests for digital circuits.\n");
        for (String name : Verbs.NAMES) {
            out.printf(
                    "  %-14s %s%n",
                    name,
                    Verbs.named(name).getClass().getAnnotation(Command.class).description()[0]);
        }
        out.println("\n'faultline VERB --help' lists a verb's flags, and 'faultline --version' prints the version.");
    }

    private ExitCode fail(InputException e) {
        List<Problem> problems = e.problems();
        if (problems.isEmpty()) {
            return fail(ExitCode.UNUSABLE_INPUT, e.getMessage());
        }
        problems.stream().limit(MOST_ERRORS_SHOWN).forEach(problem -> ProblemText.print(problem, terminal.err()));
        if (problems.size() > MOST_ERRORS_SHOWN) {
            terminal.err()
                    .println("and " + (problems.size() - MOST_ERRORS_SHOWN) + " more; 'faultline check' lists all");
        }
        return failInJson(ExitCode.UNUSABLE_INPUT, e.getMessage());
    }

    private ExitCode fail(ExitCode code, String message) {
        terminal.err().println("faultline: error: " + message);
        return failInJson(code, message);
    }

    private ExitCode failInJson(ExitCode code, String message) {
        if (Arrays.stream(args).takeWhile(arg -> !arg.equals("--")).anyMatch("--json"::equals)) {
            try {
                new Report().put("error", message).writeJson(terminal.out());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return code;
    }
}
