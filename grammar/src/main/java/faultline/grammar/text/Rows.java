package faultline.grammar.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line into words, or into the cells of a spreadsheet's row. No CSV library gives the place of each, which errors need. */
public final class Rows {
    /** What a spreadsheet may put between cells, the least likely to be text first. */
    public static final String SEPARATORS = "\t;,";

    private static final Pattern ERROR_CELL =
            Pattern.compile("(?m)#(?<![^,;\t\"\r\n]#)(N/A|[A-Z/0]{3,7}[!?])(?=[,;\t\"]|$)");

    private Rows() {}

    /** A cell such as {@code #REF!} would pass for a comment, and lose its row without a word. */
    public static void refuseErrorCells(SourceText source) {
        Matcher cell = ERROR_CELL.matcher(source.text());
        if (source.text().indexOf('#') >= 0 && cell.find()) {
            throw new InputException(
                    source.span(cell.start(), cell.end()),
                    "syntax",
                    Phrases.quote(cell.group()) + " is a spreadsheet's error, where a value should be");
        }
    }

    /** The runs of characters between blanks. */
    public static List<Word> words(Span line) {
        String text = line.source().text();
        List<Word> words = new ArrayList<>();
        int at = Characters.skipBlanks(text, line.start(), line.end());
        while (at < line.end()) {
            int start = at;
            while (at < line.end() && !Characters.isBlank(text.charAt(at))) {
                at++;
            }
            words.add(line.source().word(start, at));
            at = Characters.skipBlanks(text, at, line.end());
        }
        return words;
    }

    /**
     * The cells between any of the separators, without their quotes and the blanks around them. Empty cells at the end
     * are left out, so an empty row has none.
     */
    public static List<Word> cells(Span line, String separators) {
        String text = line.source().text();
        List<Word> cells = new ArrayList<>();
        int filled = 0;
        for (int at = line.start(); at < line.end(); at++) {
            while (at < line.end() && Characters.isBlank(text.charAt(at)) && separators.indexOf(text.charAt(at)) < 0) {
                at++;
            }
            int start = at;
            int quoteEnd = text.startsWith("\"", start) ? endOfQuote(text, start, line.end()) : start;
            at = quoteEnd;
            while (at < line.end() && separators.indexOf(text.charAt(at)) < 0) {
                at++;
            }
            Word cell = line.source().word(start, Characters.trimEnd(text, start, at));
            boolean quoted = quoteEnd > start && quoteEnd == cell.end();
            cells.add(
                    quoted
                            ? Word.at(
                                    cell.span(),
                                    text.substring(start + 1, quoteEnd - 1)
                                            .replace("\"\"", "\"")
                                            .strip())
                            : cell);
            filled = cells.get(cells.size() - 1).text().isEmpty() ? filled : cells.size();
        }
        return cells.subList(0, filled);
    }

    /** Past the closing quote, or {@code start} if there is none. */
    private static int endOfQuote(String text, int start, int end) {
        for (int at = start + 1; at < end; at++) {
            if (text.charAt(at) == '"') {
                if (at + 1 == end || text.charAt(at + 1) != '"') {
                    return at + 1;
                }
                at++;
            }
        }
        return start;
    }
}
