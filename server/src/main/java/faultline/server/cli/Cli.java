package faultline.server.cli;

import faultline.grammar.text.InputException;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.Terminal;
import faultline.server.cli.run.UsageErrors;
import faultline.server.cli.run.Verb;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Picks the verb, runs it, and ends with an exit code whatever happens. */
public final class Cli {
    private final String[] args;
    private final Terminal terminal;
    private final ErrorReporter mishaps;

    Cli(String[] args, Terminal terminal) {
        this.args = args;
        this.terminal = terminal;
        mishaps = new ErrorReporter(args, terminal);
    }

    /** Runs one command line, and returns its exit code. */
    public static int run(String[] args, Terminal terminal) {
        return new Cli(args, terminal).run().number();
    }

    ExitCode run() {
        try {
            ExitCode code = dispatch();
            terminal.out().flush();
            if (terminal.isInterrupted()) {
                terminal.err()
                        .println("faultline: stopped, with the result so far; "
                                + terminal.drafts().account());
                return ExitCode.INTERRUPTED;
            }
            return code;
        } catch (CommandLine.ParameterException e) {
            return mishaps.explain(
                    new InputException(UsageErrors.message(e) + " (see 'faultline " + args[0] + " --help')"));
        } catch (IOException | RuntimeException | Error e) {
            return mishaps.explain(e);
        } finally {
            terminal.err().flush();
        }
    }

    /** For another thread, when the process is about to end in the middle of the run. */
    void giveUp() {
        mishaps.giveUp();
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
        CommandLine commandLine = commandLine(Verbs.named(first));
        if (commandLine.parseArgs(Arrays.copyOfRange(args, 1, args.length)).isUsageHelpRequested()) {
            commandLine.usage(terminal.out());
            return ExitCode.DONE;
        }
        return commandLine.<Verb>getCommand().run(terminal);
    }

    static String version() {
        return Objects.requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "(development)");
    }

    private static CommandLine commandLine(Class<? extends Verb> verb) {
        // Spares picocli its reflective search for converters that no flag needs.
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        CommandLine commandLine = new CommandLine(verb)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30);
        commandLine.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);

        return commandLine.setCommandName("faultline " + commandLine.getCommandName());
    }

    private static void printOverview(PrintWriter out) {
        out.println("Usage: faultline VERB [ARGUMENT...] [FLAG...]");
        out.println("Generates, grades and explains stuck-at tests for digital circuits.\n");
        for (String name : Verbs.NAMES) {
            out.printf(
                    "  %-14s %s%n",
                    name, Verbs.named(name).getAnnotation(Command.class).description()[0]);
        }
        out.println("\n'faultline VERB --help' lists a verb's flags, and 'faultline --version' prints the version.");
    }
}
