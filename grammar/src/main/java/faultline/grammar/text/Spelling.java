package faultline.grammar.text;

import java.util.Optional;

/** Finds the word that a mistyped one most likely meant. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 200;

    private Spelling() {}

    /** The first of the closest candidates, if one is close. A difference in letter case alone is closest. */
    public static Optional<String> nearest(String typed, Iterable<String> candidates) {
        if (typed.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        String best = null;
        int limit = typed.length() < 2 ? 0 : typed.length() < 6 ? 1 : 2;
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - typed.length()) <= limit && !candidate.equals(typed)) {
                int distance = distance(typed, candidate, limit);
                if (distance <= limit) {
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

    /** The edits (insert, delete, replace, swap two neighbours) from one word to the other, or limit + 1. */
    private static int distance(String a, String b, int limit) {
        return distance(a, 0, b, 0, limit);
    }

    private static int distance(String a, int fromA, String b, int fromB, int limit) {
        int i = fromA;
        int j = fromB;
        while (i < a.length() && j < b.length() && same(a.charAt(i), b.charAt(j))) {
            i++;
            j++;
        }
        if (i == a.length() || j == b.length()) {
            return Math.min(limit + 1, a.length() - i + b.length() - j);
        }
        if (limit == 0) {
            return 1;
        }
        int rest = Math.min(
                distance(a, i + 1, b, j + 1, limit - 1),
                Math.min(distance(a, i + 1, b, j, limit - 1), distance(a, i, b, j + 1, limit - 1)));
        boolean swapped = i + 1 < a.length()
                && j + 1 < b.length()
                && same(a.charAt(i), b.charAt(j + 1))
                && same(a.charAt(i + 1), b.charAt(j));
        return 1 + (swapped ? Math.min(rest, distance(a, i + 2, b, j + 2, limit - 1)) : rest);
    }

    private static boolean same(char a, char b) {
        return a == b || Character.toLowerCase(a) == Character.toLowerCase(b);
    }
}
