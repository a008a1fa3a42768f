package faultline.server.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The entry point of the jar. */
public final class Main {
    /** How long Ctrl-C waits for the best result so far to be written. */
    private static final int SECONDS_TO_FINISH = 20;

    private Main() {}

    public static void main(String[] args) {
        Terminal terminal = Terminal.ofProcess();
        CountDownLatch finished = new CountDownLatch(1);
        // The JVM exits with 130 by itself once this hook returns.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> letFinish(terminal, finished)));
        int exitCode;
        try {
            exitCode = Cli.run(args, terminal);
        } finally {
            finished.countDown();
        }
        System.exit(terminal.isInterrupted() ? ExitCode.INTERRUPTED.number() : exitCode);
    }

    private static void letFinish(Terminal terminal, CountDownLatch finished) {
        try {
            if (finished.getCount() > 0 && terminal.interrupt()) {
                finished.await(SECONDS_TO_FINISH, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
