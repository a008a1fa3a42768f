package faultline.server.cli.run;

import faultline.server.edits.AtomicFiles;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/** The streams and the written files of one run, and whether the user has pressed Ctrl-C. Text is always UTF-8. */
public final class Terminal {
    private final InputStream in;
    private final OutputStream rawOut;
    private final StandardOutput outBytes;
    private final PrintWriter out;
    private final PrintWriter err;
    private final BooleanSupplier showsProgress;
    private final AtomicFiles drafts = new AtomicFiles();
    private volatile boolean interrupted;
    private volatile boolean stopsGracefully;

    public Terminal(InputStream in, OutputStream out, OutputStream err, BooleanSupplier showsProgress) {
        this.in = in;
        this.rawOut = out;
        this.outBytes = new StandardOutput(out);
        this.out =
                new PrintWriter(new BufferedWriter(new OutputStreamWriter(outBytes, StandardCharsets.UTF_8), 1 << 16));
        this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true);
        this.showsProgress = showsProgress;
    }

    public static Terminal ofProcess() {
        return new Terminal(
                System.in, new FileOutputStream(FileDescriptor.out), System.err, Terminal::errorsGoToATerminal);
    }

    /** Java can only say whether input and output are terminals, so Linux is asked about standard error itself. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean errorsGoToATerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException e) {
            java.io.Console console = System.console();
            return console != null && isRealTerminal(console);
        }
    }

    /** From Java 22 on there may be a console even when the streams are redirected, and this method tells. */
    private static boolean isRealTerminal(java.io.Console console) {
        try {
            return (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    public InputStream in() {
        return in;
    }

    /** Standard output as it is, for a protocol. */
    public OutputStream rawOut() {
        return rawOut;
    }

    public StandardOutput outBytes() {
        return outBytes;
    }

    public AtomicFiles drafts() {
        return drafts;
    }

    public PrintWriter out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    public void warn(String message) {
        err.println("faultline: warning: " + message);
    }

    boolean showsProgress() {
        return showsProgress.getAsBoolean();
    }

    /** Says that the work from here on watches {@link #isInterrupted}, and has a result worth waiting for. */
    void stopGracefully() {
        stopsGracefully = true;
    }

    /** Asks the run to stop. Returns whether it will, by itself. */
    public boolean interrupt() {
        interrupted = true;
        return stopsGracefully;
    }

    public boolean isInterrupted() {
        return interrupted;
    }
}
