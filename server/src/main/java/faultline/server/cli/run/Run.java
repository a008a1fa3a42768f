package faultline.server.cli.run;

import faultline.solver.work.Budget;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** What a verb works with during one run. */
public final class Run {
    private final CommonFlags flags;
    private final Terminal terminal;
    private final TerminalProgress progress;
    private final Budget budget;
    private final InputFiles inputs;
    private final OutputFiles outputs;
    private final long started = System.nanoTime();
    private boolean working;

    Run(CommonFlags flags, Terminal terminal) {
        this.flags = flags;
        this.terminal = terminal;
        progress = new TerminalProgress(terminal);
        budget = flags.budget().withCancellation(terminal::isInterrupted).withProgress(progress);
        inputs = new InputFiles(flags, terminal, budget);
        outputs = new OutputFiles(inputs, terminal);
        flags.outputFile().ifPresent(OutputFiles::requireFolder);
        flags.outputFile().ifPresent(file -> outputs.reserve("-o", file));
    }

    public Terminal terminal() {
        return terminal;
    }

    public InputFiles inputs() {
        return inputs;
    }

    public OutputFiles outputs() {
        return outputs;
    }

    public long seed() {
        return flags.seed;
    }

    /** The limits of the flags and Ctrl-C. Ask for it once the inputs are read: from here on Ctrl-C waits for a result. */
    public Budget budget() {
        if (!working) {
            working = true;
            // A mistake in -o must not cost the work.
            flags.outputFile().ifPresent(outputs::requireWritable);
            terminal.stopGracefully();
        }
        return budget;
    }

    /**
     * For a run that was stopped before its first vector, which is no reason to replace earlier patterns. Ctrl-C ends the run
     * here. After a limit, this says whether the file is there, and so must stay.
     */
    public boolean keepsEarlier(Optional<Path> patterns) {
        if (budget.isCancelled()) {
            throw new CancellationException();
        }
        Optional<Path> earlier = patterns.filter(path -> Files.isRegularFile(path) && !path.startsWith("/dev"));
        earlier.ifPresent(path ->
                terminal.warn("a limit ended the run before its first vector, so " + path + " is left as it was"));
        return earlier.isPresent();
    }

    /** The time so far, to a millisecond. */
    public double seconds() {
        return Math.round((System.nanoTime() - started) / 1e6) / 1e3;
    }

    /** A line on standard error, which a progress bar makes way for. */
    public void tell(String news) {
        progress.tell(news);
    }

    void endProgress() {
        progress.end();
    }
}
