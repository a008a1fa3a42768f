package faultline.grammar.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Spells text for a CSV file, so that a spreadsheet shows it and runs nothing. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("'*[-=+@\t\r]");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\s]");

    private Csv() {}

    /** Text that could be taken for a formula gets an apostrophe before it. */
    public static String cell(String text) {
        String safe = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    public static String row(List<String> cells) {
        return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
    }

    /** A cell's text without the apostrophe that {@link #cell} adds. */
    public static String plain(String text) {
        return text.startsWith("'") && FORMULA.matcher(text).lookingAt() ? text.substring(1) : text;
    }
}
