package faultline.grammar.text;

import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds the word that a mistyped one most likely meant. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 200;

    private Spelling() {}

    /** The first of the closest candidates, if one is close. A difference in letter case alone is closest. */
    public static Optional<String> nearest(String typed, Iterable<String> candidates) {
        if (typed.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        String wanted = typed.toLowerCase(Locale.ROOT);
        String best = null;
        int limit = typed.length() < 2 ? 0 : typed.length() < 6 ? 1 : 2;
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - typed.length()) <= limit && !candidate.equals(typed)) {
                int distance = new DamerauLevenshteinDistance(limit).apply(wanted, candidate.toLowerCase(Locale.ROOT));
                if (distance >= 0) {
                    best = candidate;
                    limit = distance - 1;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** An ending for a message: {@code ; did you mean 'x'?}, or nothing. */
    public static String hint(String typed, Iterable<String> candidates) {
        return nearest(typed, candidates)
                .map(name -> "; did you mean " + Phrases.quote(name) + "?")
                .orElse("");
    }
}
