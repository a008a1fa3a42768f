package faultline.server.lsp;

import java.time.Duration;

/** The user's settings, which a client keeps under {@code faultline}. */
record Settings(Duration timeLimit, boolean codeLens, boolean inlayHints, boolean redundancyHints) {
    static final Settings DEFAULT = new Settings(Duration.ofSeconds(60), true, true, true);

    private static final double LONGEST_SECONDS = 1e6;

    /** A setting that is missing or makes no sense has its default. */
    static Settings read(Json json) {
        return new Settings(
                json.at("timeLimit")
                        .number()
                        .filter(seconds -> seconds > 0)
                        .map(seconds -> Duration.ofMillis((long) (1000 * Math.min(seconds, LONGEST_SECONDS))))
                        .orElse(DEFAULT.timeLimit),
                json.at("codeLens").flag().orElse(DEFAULT.codeLens),
                json.at("inlayHints").flag().orElse(DEFAULT.inlayHints),
                json.at("redundancyHints").flag().orElse(DEFAULT.redundancyHints));
    }
}
