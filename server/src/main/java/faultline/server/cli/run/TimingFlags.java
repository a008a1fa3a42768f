package faultline.server.cli.run;

import faultline.grammar.tester.Timing;
import faultline.grammar.text.InputException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of a verb that can write patterns for a tester. */
public final class TimingFlags {
    private static final double LEAST_NANOSECONDS = 0.02;
    private static final double MOST_NANOSECONDS = 1e9;

    @Option(names = "--period", paramLabel = "NS", description = "The length of a tester's cycle (default 100).")
    double period = Timing.DEFAULT.period() / 1e3;

    @Option(
            names = "--launch-to-capture",
            paramLabel = "NS",
            description = "The time between the pulses of a two-cycle test (default: the period).")
    @Nullable
    Double launchToCapture;

    public Timing timing() {
        return new Timing(
                picoseconds("--period", period, MOST_NANOSECONDS),
                picoseconds("--launch-to-capture", Objects.requireNonNullElse(launchToCapture, period), period));
    }

    private static long picoseconds(String flag, double nanoseconds, double most) {
        if (!(nanoseconds >= LEAST_NANOSECONDS && nanoseconds <= most)) {
            throw new InputException(flag + " must be from " + LEAST_NANOSECONDS + " to "
                    + Timing.nanoseconds(Math.round(most * 1e3)) + " nanoseconds");
        }
        return Math.round(nanoseconds * 1e3);
    }
}
