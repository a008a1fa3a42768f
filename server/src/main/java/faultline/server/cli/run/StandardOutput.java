package faultline.server.cli.run;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;

/** Standard output as a stream whose failure ends the run, where a {@code PrintWriter} would hide it and go on. */
public final class StandardOutput extends OutputStream {
    private final OutputStream out;
    private volatile boolean used;
    private volatile boolean discards;

    /** A write has failed. Later ones are discarded. */
    public static final class Failure extends RuntimeException {
        private Failure(IOException cause) {
            super(cause.getMessage(), cause);
        }

        /** Whether a reader such as {@code head} has seen enough, which is nothing to complain about. */
        public boolean isClosedPipe() {
            return String.valueOf(getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
        }
    }

    StandardOutput(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        used = true;
        try {
            if (!discards) {
                out.write(bytes, offset, length);
            }
        } catch (IOException e) {
            discards = true;
            throw new Failure(e);
        }
    }

    /** Discards all further output, and says whether there has been none. */
    public boolean cutOff() {
        discards = true;
        return !used;
    }
}
