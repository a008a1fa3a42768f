package faultline.server.cli.run;

import faultline.grammar.text.InputException;
import java.io.IOException;
import picocli.CommandLine.Option;

/** One verb of the command. picocli fills its fields from the arguments. */
public abstract class Verb {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = 1000,
            description = "Show this help.")
    boolean help;

    /** A user's mistake is thrown as an {@link InputException}. */
    public abstract ExitCode run(Terminal terminal) throws IOException;
}
