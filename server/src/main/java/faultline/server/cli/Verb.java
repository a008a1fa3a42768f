package faultline.server.cli;

import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** One verb of the command. picocli fills its fields from the arguments. */
abstract class Verb {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = 1000,
            description = "Show this help.")
    boolean help;

    /** A user's mistake is thrown as an {@link InputException}. */
    abstract ExitCode run(Terminal terminal) throws IOException;

    /** For a verb whose arguments follow other rules. */
    void configure(CommandLine commandLine) {}
}
