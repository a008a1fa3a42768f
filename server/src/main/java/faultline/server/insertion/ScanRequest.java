package faultline.server.insertion;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of scan insertion. Each name is a new port's or an existing one's, and what is left out gets its default.
 *
 * @param chains 0 for as many as there are scan inputs, or else one
 * @param testClock clocks the flip-flops whose own clock comes from logic
 */
public record ScanRequest(
        int chains,
        List<String> scanIns,
        List<String> scanOuts,
        @Nullable String scanEnable,
        @Nullable String testMode,
        @Nullable String testClock) {
    public static final ScanRequest DEFAULTS = new ScanRequest(0, List.of(), List.of(), null, null, null);
}
