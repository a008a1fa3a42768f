package faultline.grammar.patterns;

import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Csv;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Spelling;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads patterns from CSV with a header row of port names, as programs write it and as spreadsheets leave it. */
final class PatternTable {
    private static final int MOST_TITLE_LINES = 100;
    private static final Set<String> NUMBER_TITLES =
            Set.of("pattern", "n", "no", "no.", "number", "index", "test", "#", "");
    private static final int NUMBER_COLUMN = -1;

    private final SourceText source;
    private final Ports ports;
    private final List<String> names;

    /** The bits that have each name: of the vector, then of the response, then of a second cycle. */
    private final Map<String, List<Integer>> bitsByName = new HashMap<>();

    private final Map<String, Set<String>> namesByLowerCase = new HashMap<>();

    private PatternTable(SourceText source, Netlist netlist) {
        this.source = source;
        ports = netlist.ports();
        names = PatternTableWriter.columnNames(netlist);
        names.addAll(PatternTableWriter.secondCycleNames(netlist));
        for (int bit = 0; bit < names.size(); bit++) {
            String name = names.get(bit);
            bitsByName.computeIfAbsent(name, key -> new ArrayList<>()).add(bit);
            namesByLowerCase
                    .computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new HashSet<>())
                    .add(name);
        }
    }

    /** False if the text has no header row that names most of the netlist's inputs. */
    static boolean read(SourceText source, Netlist netlist, Consumer<TestPattern> sink) {
        PatternTable table = new PatternTable(source, netlist);
        for (int line = 0; line < Math.min(source.lineCount(), MOST_TITLE_LINES); line++) {
            for (String separator : List.of("\t", ";", ",")) {
                List<Word> cells = table.cells(line, separator);
                if (table.isHeader(cells)) {
                    table.readRows(line + 1, separator, table.columns(cells), sink);
                    return true;
                }
            }
        }
        return false;
    }

    private List<Word> cells(int line, String separator) {
        return Rows.cells(source.lineSpan(line), separator);
    }

    /** The port that a title names, in another letter case if only one is spelled so. */
    private String portName(Word title) {
        String name = Csv.plain(title.text());
        Set<String> alike = namesByLowerCase.getOrDefault(name.toLowerCase(Locale.ROOT), Set.of());
        return alike.size() == 1 ? alike.iterator().next() : name;
    }

    private List<Integer> bitsOf(Word title) {
        return bitsByName.getOrDefault(portName(title), List.of());
    }

    private boolean isHeader(List<Word> cells) {
        long inputs = cells.stream()
                .flatMap(cell -> bitsOf(cell).stream())
                .filter(bit -> bit < ports.vectorWidth())
                .distinct()
                .count();
        return cells.size() > 1
                && 2 * inputs > ports.vectorWidth()
                && cells.stream().anyMatch(cell -> !cell.text().matches("[01xX]*"));
    }

    /** Each column's bit. A name that stands twice is first the input and then the output. */
    private int[] columns(List<Word> header) {
        Map<String, Integer> seen = new HashMap<>();
        List<Integer> columns = new ArrayList<>();
        for (Word title : header) {
            List<Integer> bits = bitsOf(title);
            boolean isNumber = NUMBER_TITLES.contains(title.text().toLowerCase(Locale.ROOT))
                    && !columns.contains(NUMBER_COLUMN)
                    && header.stream()
                                    .filter(other -> portName(other).equals(portName(title)))
                                    .count()
                            > Math.min(bits.size(), mostColumns(header, bits));
            int repeat = isNumber ? 0 : seen.merge(portName(title), 1, Integer::sum);
            if (repeat > bits.size()) {
                throw new InputException(
                        title.span(),
                        "wrong-ports",
                        bits.isEmpty()
                                ? "the netlist has no port " + Phrases.quote(title.text())
                                        + Spelling.hint(title.text(), names)
                                : "a second column for " + Phrases.quote(title.text()));
            }
            columns.add(isNumber ? NUMBER_COLUMN : bits.get(repeat - 1));
        }
        Set<Integer> present = new HashSet<>(columns);
        for (int bit = 0; bit < ports.vectorWidth(); bit++) {
            if (!present.contains(bit)) {
                throw new InputException(
                        header.get(0).span(),
                        "wrong-ports",
                        "the header has no column for the input " + Phrases.quote(names.get(bit)));
            }
        }
        return columns.stream().mapToInt(Integer::intValue).toArray();
    }

    /** A table of vectors alone has no column for an output of the same name. */
    private long mostColumns(List<Word> header, List<Integer> bits) {
        return header.size() > ports.vectorWidth() + 1
                ? bits.size()
                : bits.stream().filter(bit -> bit < ports.vectorWidth()).count();
    }

    private void readRows(int firstLine, String separator, int[] columns, Consumer<TestPattern> sink) {
        int width = ports.vectorWidth();
        int second = width + ports.responseWidth();
        boolean responses = Arrays.stream(columns).anyMatch(bit -> bit >= width && bit < second);
        int[] secondColumns = IntStream.range(0, columns.length)
                .filter(column -> columns[column] >= second)
                .toArray();
        int count = 0;
        for (int line = firstLine; line < source.lineCount(); line++) {
            Span row = source.lineSpan(line);
            char[] bits = "X".repeat(names.size()).toCharArray();
            int plain = takePlainBits(row, separator.charAt(0), columns, bits);
            List<Word> cells = Rows.cells(source.span(row.start(), row.end() - 2 * plain), separator);
            if (plain > 0 && cells.size() + plain != columns.length) {
                Arrays.fill(bits, 'X');
                plain = 0;
                cells = cells(line, separator);
            }
            if (cells.isEmpty()
                    || cells.get(0).text().startsWith("#")
                    || cells.get(0).text().startsWith("*")) {
                continue;
            }
            if (cells.size() > columns.length) {
                throw SyntaxError.at(cells.get(columns.length).span(), "this cell has no column in the header");
            }
            int number = ++count;
            boolean twoCycles =
                    secondColumns.length > 0 && secondColumns[secondColumns.length - 1] >= columns.length - plain;
            for (int column = 0; column < columns.length - plain; column++) {
                Word cell = column < cells.size() ? cells.get(column) : source.word(row.end(), row.end());
                int bit = columns[column];
                if (bit == NUMBER_COLUMN) {
                    number = number(cell);
                } else if (bit < width || !cell.text().isEmpty()) {
                    bits[bit] = bit(cell, names.get(bit), bit < ports.inputCount() || bit >= second);
                    twoCycles |= bit >= second;
                }
            }
            String response = responses ? new String(bits, width, second - width) : null;
            String vector = new String(bits, 0, width)
                    + (twoCycles ? BitsSyntax.SECOND_CYCLE + new String(bits, second, bits.length - second) : "");
            sink.accept(new TestPattern(number, vector, response, row));
        }
    }

    /**
     * Takes the cells at the row's end that are a bare bit as its last columns, and counts them. A large table is little
     * else, and this makes no object for a cell.
     */
    private int takePlainBits(Span row, char separator, int[] columns, char[] bits) {
        String text = source.text();
        int column = columns.length - 1;
        for (int at = row.end() - 1; at > row.start() && column > 0; at -= 2, column--) {
            char value = text.charAt(at);
            if (text.charAt(at - 1) != separator
                    || columns[column] == NUMBER_COLUMN
                    || ((value | 1) != '1' && value != 'X')) {
                break;
            }
            bits[columns[column]] = value;
        }
        return columns.length - 1 - column;
    }

    private static int number(Word cell) {
        if (!cell.text().matches("[0-9]{1,9}([.,]0+)?")) {
            throw SyntaxError.expected("the pattern's number", cell);
        }
        return Integer.parseInt(cell.text().replaceFirst("[.,].*", ""));
    }

    /** A spreadsheet may show a bit with decimals, or as a truth value. */
    private static char bit(Word cell, String column, boolean isInput) {
        String text = cell.text().toUpperCase(Locale.ROOT);
        if (text.length() == 1 ? (isInput ? "01XPI" : "01X").contains(text) : text.matches("[01][.,]0+")) {
            return text.charAt(0);
        } else if (text.equals("TRUE") || text.equals("FALSE")) {
            return text.equals("TRUE") ? '1' : '0';
        }
        throw new InputException(
                cell.span(),
                "not-a-bit",
                "expected 0, 1 or X for " + Phrases.quote(column) + ", but "
                        + (text.isEmpty() ? "the cell is empty" : "found " + Phrases.quote(cell.text())));
    }
}
