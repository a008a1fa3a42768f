package faultline.server.insertion;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of scan insertion. Each name is a new port's or an existing one's, and what is left out gets its default.
 *
 * @param chains 0 for as many as there are scan inputs, or else one
 * @param testClock clocks the flip-flops whose own clock comes from logic
 * @param testReset resets, while it is 1, those whose own reset a tester cannot use
 */
public record ScanRequest(
        int chains,
        List<String> scanIns,
        List<String> scanOuts,
        @Nullable String scanEnable,
        @Nullable String testMode,
        @Nullable String testClock,
        @Nullable String testReset) {
    public static final ScanRequest DEFAULTS = new ScanRequest(0, List.of(), List.of(), null, null, null, null);
}
