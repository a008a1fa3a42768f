package faultline.grammar.patterns;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Characters;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a tester's mismatches: lines of {@code PATTERN}, {@code PATTERN OUTPUT} or {@code PATTERN CHAIN POSITION}. What
 * does not fit the netlist is an {@link InputException}.
 */
public final class FailLogReader {
    private static final String EXPECTED = "expected PATTERN, PATTERN OUTPUT or PATTERN CHAIN POSITION on a line";

    /** A spreadsheet may give a whole number decimals. */
    private static final Pattern NUMBER = Pattern.compile("0*([0-9]{1,9})(?:[.,]0{1,2})?");

    private static final Pattern PATTERN_HEADING =
            Pattern.compile("(?i)fail(ed|ing)?|(fail\\w*[ _-]?)?(pat|vec|test).*");

    /** A spreadsheet's error, such as #N/A, stands for a lost value and is no comment. */
    private static final Pattern BEFORE_COMMENT =
            Pattern.compile("(?:\"[^\"]*+\"|#N/A|#(?:DIV/0|REF|VALUE|NAME|NUM|NULL)[!?]|[^#])*+");

    private final SourceText source;
    private final ResponseNames names;

    private FailLogReader(SourceText source, Netlist netlist) {
        this.source = source;
        names = new ResponseNames(netlist);
    }

    public static List<LoggedFailure> read(SourceText source, Netlist netlist) {
        Rows.refuseErrorCells(source);
        return new FailLogReader(source, netlist).readAll();
    }

    private List<LoggedFailure> readAll() {
        List<LoggedFailure> failures = new ArrayList<>();
        List<Word> heading = List.of();
        List<Word> firstRow = List.of();
        for (int line = 0; line < source.lineCount(); line++) {
            List<Word> fields = fields(line);
            if (fields.isEmpty() || (!failures.isEmpty() && texts(fields).equals(texts(heading)))) {
                continue;
            }
            if (failures.isEmpty() && !isFailure(fields)) {
                heading = fields;
                continue;
            }
            if (failures.isEmpty() && !heading.isEmpty()) {
                checkHeading(heading);
            }
            firstRow = firstRow.isEmpty() ? (heading.size() > 1 ? heading : fields) : firstRow;
            requirePatternCell(fields, firstRow);
            failures.add(failure(fields));
        }
        // Any other text must not pass for the log of a good part.
        if (failures.isEmpty() && !heading.isEmpty() && (!isPatternHeading(heading.get(0)) || hasNumber(heading))) {
            throw new InputException(heading.get(0).span(), SyntaxError.CODE, EXPECTED);
        }
        return failures;
    }

    /** A line that begins like a number, or names a port, is meant as a failure even if it is no good one. */
    private boolean isFailure(List<Word> fields) {
        Word first = fields.get(0);
        return first.text().chars().anyMatch(c -> Character.isDigit(c) || c == '#')
                || (!isPatternHeading(first) && names.knows(fields.get(Math.min(1, fields.size() - 1))));
    }

    /** Without its first cell, a row such as {@code ,22} would pass for a failure of pattern 22. */
    private void requirePatternCell(List<Word> fields, List<Word> firstRow) {
        boolean tabbed = source.line(firstRow.get(0).span().line()).strip().contains("\t");
        if (emptyCellsBefore(fields.get(0), tabbed) > emptyCellsBefore(firstRow.get(0), tabbed)) {
            throw new InputException(
                    fields.get(0).span(), SyntaxError.CODE, "the cell for the pattern's number is empty");
        }
    }

    private long emptyCellsBefore(Word field, boolean tabbed) {
        return source.text()
                .substring(source.lineStart(field.span().line()), field.start())
                .chars()
                .filter(c -> c == ',' || c == ';' || (tabbed && c == '\t'))
                .count();
    }

    /** Skipping a heading must neither lose a failure nor mix the columns up. */
    private static void checkHeading(List<Word> heading) {
        if (hasNumber(heading)) {
            throw new InputException(heading.get(0).span(), SyntaxError.CODE, EXPECTED);
        }
        Optional<Word> patternColumn =
                heading.stream().filter(FailLogReader::isPatternHeading).findFirst();
        if (patternColumn.isPresent() && !isPatternHeading(heading.get(0))) {
            throw new InputException(
                    patternColumn.get().span(), SyntaxError.CODE, "the pattern's number must be the first column");
        }
    }

    private static boolean isPatternHeading(Word field) {
        return PATTERN_HEADING.matcher(field.text()).matches();
    }

    private static boolean hasNumber(List<Word> fields) {
        return fields.stream().anyMatch(field -> NUMBER.matcher(field.text()).matches());
    }

    private LoggedFailure failure(List<Word> fields) {
        int pattern = number(fields.get(0), "a pattern's number");
        int[] bits = switch (fields.size()) {
            case 1 -> new int[0];
            case 2 -> names.output(fields.get(1));
            case 3 ->
                new int[] {
                    names.cell(
                            fields.get(1),
                            number(fields.get(2), "a position in the chain"),
                            fields.get(2).span())
                };
            default -> throw new InputException(fields.get(3).span(), SyntaxError.CODE, EXPECTED);
        };
        return new LoggedFailure(
                pattern, Arrays.stream(bits).boxed().toList(), fields.get(0).span());
    }

    private static int number(Word field, String what) {
        Matcher number = NUMBER.matcher(field.text());
        if (!number.matches()) {
            throw new InputException(
                    field.span(), SyntaxError.CODE, Phrases.quote(field.text()) + " is not " + what + "; " + EXPECTED);
        }
        return Integer.parseInt(number.group(1));
    }

    private List<Word> fields(int line) {
        int start = Characters.skipBlanks(source.text(), source.lineStart(line), source.lineEnd(line));
        Matcher content = BEFORE_COMMENT.matcher(source.text()).region(start, source.lineEnd(line));
        if (source.text().startsWith("*", start) || !content.lookingAt()) {
            return List.of();
        }
        return Rows.cells(source.span(start, content.end()), Rows.SEPARATORS + " ").stream()
                .flatMap(cell -> cell.isQuoted() ? Stream.of(cell) : Rows.words(cell.span()).stream())
                .filter(field -> !field.text().isEmpty())
                .toList();
    }

    private static List<String> texts(List<Word> fields) {
        return fields.stream().map(Word::text).toList();
    }
}
