package faultline.grammar.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;

/** Small pieces of English that messages share. */
public final class Phrases {
    private static final int LONGEST_QUOTE = 80;

    private Phrases() {}

    /** "1 pin", "2 pins". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A user's text in single quotes, cut short if it is long and without control characters. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("'");
        text.codePoints()
                .limit(LONGEST_QUOTE)
                .forEach(c -> quoted.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        boolean cut = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
        return quoted.append(cut ? "...'" : "'").toString();
    }

    /** At most so many characters of a text, and an ellipsis for any more. */
    public static String cut(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most)) + "…";
    }

    /** "a", "a or b", "a, b or c". */
    public static String alternatives(List<String> words) {
        int last = words.size() - 1;
        return last < 1 ? String.join("", words) : String.join(", ", words.subList(0, last)) + " or " + words.get(last);
    }

    /** The first {@code limit} words, and how many more there are. */
    public static String firstOf(List<?> words, int limit) {
        String shown = words.subList(0, Math.min(limit, words.size())).stream()
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
        return words.size() <= limit ? shown : shown + " and " + (words.size() - limit) + " more";
    }

    /** To two places, rounded down, so that 100 means all. */
    public static BigDecimal percent(long part, long whole) {
        return whole == 0
                ? BigDecimal.valueOf(10_000, 2)
                : BigDecimal.valueOf(100 * part).divide(BigDecimal.valueOf(whole), 2, RoundingMode.DOWN);
    }
}
