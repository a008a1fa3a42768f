package faultline.server.cli;

import faultline.solver.work.Progress;

/** One line on standard error that follows long work. It appears only on a terminal, and only after a moment. */
final class ProgressBar implements Progress {
    private static final long NANOS_BETWEEN_DRAWS = 200_000_000;
    private static final int CELLS = 30;

    private final Terminal terminal;
    private volatile long nextDraw = System.nanoTime() + 3 * NANOS_BETWEEN_DRAWS;
    private int drawnWidth;

    ProgressBar(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void report(String activity, double fraction) {
        if (System.nanoTime() - nextDraw > 0) {
            nextDraw = System.nanoTime() + NANOS_BETWEEN_DRAWS;
            if (terminal.showsProgress()) {
                int filled = (int) (CELLS * Math.max(0, Math.min(1, fraction)));
                draw("[" + "#".repeat(filled) + ".".repeat(CELLS - filled) + "] " + activity);
            }
        }
    }

    synchronized void end() {
        if (drawnWidth > 0) {
            draw("");
        }
    }

    private synchronized void draw(String line) {
        terminal.err().print("\r" + line + " ".repeat(Math.max(0, drawnWidth - line.length())) + "\r");
        terminal.err().flush();
        drawnWidth = line.length();
    }
}
