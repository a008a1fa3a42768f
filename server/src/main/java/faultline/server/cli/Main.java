package faultline.server.cli;

import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.Terminal;

/** The entry point of the jar. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Terminal terminal = Terminal.ofProcess();
        Cli cli = new Cli(args, terminal);
        ShutdownHook signals = new ShutdownHook(cli, terminal);
        Runtime.getRuntime().addShutdownHook(new Thread(signals));
        MemoryWatch.start(terminal);
        ExitCode code;
        try {
            code = cli.run();
        } finally {
            signals.runHasEnded();
        }
        // After a signal Java is exiting already, with 128 plus its number.
        if (!terminal.isInterrupted()) {
            System.exit(code.number());
        }
    }
}
