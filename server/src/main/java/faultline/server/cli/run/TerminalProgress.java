package faultline.server.cli.run;

import faultline.solver.work.Progress;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/** Follows long work on standard error: as a bar on a terminal, and else as a line now and then, for logs. */
public final class TerminalProgress implements Progress {
    private static final long MILLIS_BEFORE_BAR = 600;
    private static final long MILLIS_BETWEEN_DRAWS = 200;
    private static final long SECONDS_BEFORE_LINE = 10;
    private static final long MOST_SECONDS_BETWEEN_LINES = 300;
    private static final int CELLS = 30;

    private final Terminal terminal;
    private final long started = System.nanoTime();
    private State latest = new State("", 0);
    private @Nullable Timer timer;
    private long nextLine = SECONDS_BEFORE_LINE;
    private int drawnWidth;

    private record State(String activity, double fraction) {}

    public TerminalProgress(Terminal terminal) {
        this.terminal = terminal;
    }

    /** A timer does the showing, since one hard step may report nothing for minutes. */
    @Override
    public synchronized void report(String activity, double fraction) {
        latest = new State(activity, Math.max(0, Math.min(1, fraction)));
        if (timer == null) {
            timer = new Timer("faultline-progress", true);
            TimerTask tick = new TimerTask() {
                @Override
                public void run() {
                    show((System.nanoTime() - started) / 1_000_000_000);
                }
            };
            timer.schedule(tick, MILLIS_BEFORE_BAR, MILLIS_BETWEEN_DRAWS);
        }
    }

    public synchronized void show(long seconds) {
        if (timer == null) {
            return;
        }
        if (terminal.showsProgress()) {
            int filled = (int) (CELLS * latest.fraction);
            draw("[" + "#".repeat(filled) + ".".repeat(CELLS - filled) + "] " + latest.activity);
        } else if (seconds >= nextLine) {
            nextLine = seconds + Math.min(seconds, MOST_SECONDS_BETWEEN_LINES);
            tell("faultline: after " + seconds + " s: " + latest.activity);
        }
    }

    synchronized void tell(String news) {
        erase();
        terminal.err().println(news);
    }

    public synchronized void end() {
        if (timer != null) {
            timer.cancel();
            timer = null;
        }
        erase();
    }

    private void erase() {
        if (drawnWidth > 0) {
            draw("");
        }
    }

    private void draw(String line) {
        terminal.err().print("\r" + line + " ".repeat(Math.max(0, drawnWidth - line.length())) + "\r");
        terminal.err().flush();
        drawnWidth = line.length();
    }
}
