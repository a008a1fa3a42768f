package faultline.grammar.patterns;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Characters;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a tester's mismatches: lines of {@code PATTERN}, {@code PATTERN OUTPUT} or {@code PATTERN CHAIN POSITION}, with any further columns. What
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

    private static final Pattern EXPECTED_VALUE = Pattern.compile("(?i)\\(\\s*exp\\s*=\\s*([01])");

    private final SourceText source;
    private final Context context;
    private final ResponseNames names;
    private final boolean hasFlipFlops;

    /** What only the file that the tester played can say of a log. */
    public interface Context {
        /** Whether it has taken care of the line with these fields. */
        default boolean takes(List<Word> fields) {
            return false;
        }

        /** The netlist's name for a chain that it does not know by this one. */
        default String chainName(String name) {
            return name;
        }
    }

    private FailLogReader(SourceText source, Netlist netlist, Context context) {
        this.context = context;
        this.source = source;
        names = new ResponseNames(netlist);
        hasFlipFlops = netlist.ports().flipFlopCount() > 0;
    }

    public static List<LoggedFailure> read(SourceText source, Netlist netlist) {
        return read(source, netlist, new Context() {});
    }

    public static List<LoggedFailure> read(SourceText source, Netlist netlist, Context context) {
        Rows.refuseErrorCells(source);
        return new FailLogReader(source, netlist, context).readAll();
    }

    private List<LoggedFailure> readAll() {
        List<LoggedFailure> failures = new ArrayList<>();
        List<Word> heading = List.of();
        List<Word> firstRow = List.of();
        Optional<List<Word>> aboveTaken = Optional.empty();
        for (int line = 0; line < source.lineCount(); line++) {
            List<Word> fields = fields(line);
            if (!fields.isEmpty() && context.takes(fields)) {
                aboveTaken = aboveTaken.isPresent() ? aboveTaken : Optional.of(heading);
                continue;
            }
            if (fields.isEmpty() || (!failures.isEmpty() && texts(fields).equals(texts(heading)))) {
                continue;
            }
            if (failures.isEmpty() && !isFailure(fields)) {
                heading = fields;
                Optional<FailLogColumns> columns = FailLogColumns.of(cells(line, isTable(line)), names);
                if (columns.isPresent() && !hasNumber(heading)) {
                    return readTable(columns.get(), line);
                }
                continue;
            }
            if (failures.isEmpty() && !heading.isEmpty()) {
                checkHeading(heading);
            }
            firstRow = firstRow.isEmpty() ? (heading.size() > 1 ? heading : fields) : firstRow;
            requirePatternCell(fields, firstRow);
            if (fields.stream().skip(2).noneMatch(FailLogReader::saysPassed)) {
                failures.add(failure(withoutExtraColumns(fields)));
            }
        }
        // Any other text must not pass for the log of a good part.
        if (failures.isEmpty()
                && !heading.isEmpty()
                && (!(aboveTaken.equals(Optional.of(heading)) || isPatternHeading(heading.get(0)))
                        || hasNumber(heading))) {
            throw SyntaxError.at(heading.get(0).span(), EXPECTED);
        }
        return failures;
    }

    private List<LoggedFailure> readTable(FailLogColumns columns, int headingLine) {
        List<LoggedFailure> failures = new ArrayList<>();
        List<String> heading = texts(fields(headingLine));
        for (int line = headingLine + 1; line < source.lineCount(); line++) {
            List<Word> fields = fields(line);
            boolean isRule = fields.stream().allMatch(field -> field.text().matches("[-=]+"));
            if (!isRule
                    && !texts(fields).equals(heading)
                    && (!failures.isEmpty() || hasNumber(fields) || isFailure(fields))) {
                boolean isTable = isTable(headingLine) && isTable(line);
                List<Word> picked = columns.pick(cells(line, isTable), isTable);
                if (!picked.isEmpty() && !context.takes(picked)) {
                    failures.add(failure(picked));
                }
            }
        }
        return failures;
    }

    static boolean saysPassed(Word field) {
        return field.text().matches("(?i)pass(ed)?|ok");
    }

    /** With no titles to go by, a number after the name is a position if it can be one. */
    private List<Word> withoutExtraColumns(List<Word> fields) {
        if (fields.size() < 3) {
            return fields;
        }
        Word name = fields.get(1);
        List<Word> rest = fields.subList(2, fields.size());
        boolean areValues =
                rest.size() > 1 && (rest.get(0).text() + " " + rest.get(1).text()).matches("0 1|1 0");
        if (names.isChain(name) && names.isOutput(name) && areValues && rest.size() == 2) {
            throw SyntaxError.at(
                    rest.get(0).span(),
                    "this may be a position or an expected value; add a header such as 'pattern pin expected got'");
        }
        boolean hasPosition = !names.isOutput(name)
                || (hasNumber(rest.subList(0, 1)) && (names.isChain(name) || (hasFlipFlops && !areValues)));
        if (!hasPosition && !areValues && names.isOutput(rest.get(0))) {
            throw SyntaxError.at(rest.get(0).span(), EXPECTED + ", and a line for each output");
        }
        return fields.subList(0, hasPosition && (names.isChain(name) || hasNumber(rest.subList(0, 1))) ? 3 : 2);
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
            throw SyntaxError.at(fields.get(0).span(), "the cell for the pattern's number is empty");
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
            throw SyntaxError.at(heading.get(0).span(), EXPECTED);
        }
        Optional<Word> patternColumn =
                heading.stream().filter(FailLogReader::isPatternHeading).findFirst();
        if (patternColumn.isPresent() && !isPatternHeading(heading.get(0))) {
            throw SyntaxError.at(patternColumn.get().span(), "the pattern's number must be the first column");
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
            default ->
                new int[] {
                    names.cell(
                            names.isChain(fields.get(1))
                                    ? fields.get(1)
                                    : Word.at(
                                            fields.get(1).span(),
                                            context.chainName(fields.get(1).text())),
                            number(fields.get(2), "a position in the chain"),
                            fields.get(2).span())
                };
        };
        Matcher expected =
                EXPECTED_VALUE.matcher(source.line(fields.get(0).span().line()));
        return new LoggedFailure(
                pattern,
                Arrays.stream(bits).boxed().toList(),
                expected.find() ? expected.group(1).charAt(0) : 'X',
                fields.get(0).span());
    }

    private static int number(Word field, String what) {
        Matcher number = NUMBER.matcher(field.text());
        if (!number.matches()) {
            throw SyntaxError.at(field.span(), Phrases.quote(field.text()) + " is not " + what + "; " + EXPECTED);
        }
        return Integer.parseInt(number.group(1));
    }

    /** A line without its comment. */
    private Span content(int line) {
        int start = source.lineStart(line);
        Matcher content = BEFORE_COMMENT.matcher(source.text()).region(start, source.lineEnd(line));
        int first = Characters.skipBlanks(source.text(), start, source.lineEnd(line));
        boolean isComment =
                source.text().startsWith("*", first) || source.text().startsWith("//", first);
        return source.span(start, isComment || !content.lookingAt() ? start : content.end());
    }

    private List<Word> fields(int line) {
        return Rows.cells(content(line), Rows.SEPARATORS + " ").stream()
                .flatMap(cell -> cell.isQuoted() ? Stream.of(cell) : Rows.words(cell.span()).stream())
                .filter(field -> !field.text().isEmpty())
                .toList();
    }

    private boolean isTable(int line) {
        return Rows.cells(content(line), Rows.SEPARATORS).size() > 1;
    }

    /** A table's cells keep their places when some are empty, and may hold blanks. */
    private List<Word> cells(int line, boolean isTable) {
        return isTable ? Rows.cells(content(line), Rows.SEPARATORS) : fields(line);
    }

    private static List<String> texts(List<Word> fields) {
        return fields.stream().map(Word::text).toList();
    }
}
