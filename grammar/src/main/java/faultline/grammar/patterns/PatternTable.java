package faultline.grammar.patterns;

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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Patterns as CSV: a header row of port names, and a column for each bit, so that a spreadsheet drops no zeros. */
public final class PatternTable {
    private static final int MOST_TITLE_LINES = 100;
    private static final Set<String> NUMBER_TITLES =
            Set.of("pattern", "n", "no", "no.", "number", "index", "test", "#", "");
    private static final int NUMBER_COLUMN = -1;

    private final SourceText source;
    private final Ports ports;
    private final List<String> names;

    /** The bits, of the vector and then of the response, that have each name. */
    private final Map<String, List<Integer>> bitsByName = new HashMap<>();

    private final Map<String, Set<String>> namesByLowerCase = new HashMap<>();

    private PatternTable(SourceText source, Netlist netlist) {
        this.source = source;
        ports = netlist.ports();
        names = columnNames(netlist);
        for (int bit = 0; bit < names.size(); bit++) {
            String name = names.get(bit);
            bitsByName.computeIfAbsent(name, key -> new ArrayList<>()).add(bit);
            namesByLowerCase
                    .computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new HashSet<>())
                    .add(name);
        }
    }

    /** Patterns without a response get no response columns. */
    public static String write(Netlist netlist, List<TestPattern> patterns) {
        boolean responses = patterns.stream().allMatch(pattern -> pattern.response() != null);
        List<String> names = columnNames(netlist);
        List<String> header = new ArrayList<>(List.of("pattern"));
        header.addAll(responses ? names : names.subList(0, netlist.ports().vectorWidth()));
        StringBuilder out = new StringBuilder(Csv.row(header));
        for (TestPattern pattern : patterns) {
            out.append(pattern.number());
            (pattern.vector() + (responses ? pattern.response() : ""))
                    .chars()
                    .forEach(bit -> out.append(',').append((char) bit));
            out.append('\n');
        }
        return out.toString();
    }

    /** Empty if the text has no header row that names most of the netlist's inputs. */
    static Optional<List<TestPattern>> read(SourceText source, Netlist netlist) {
        PatternTable table = new PatternTable(source, netlist);
        for (int line = 0; line < Math.min(source.lineCount(), MOST_TITLE_LINES); line++) {
            for (String separator : List.of("\t", ";", ",")) {
                List<Word> cells = table.cells(line, separator);
                if (table.isHeader(cells)) {
                    return Optional.of(table.rows(line + 1, separator, table.columns(cells)));
                }
            }
        }
        return Optional.empty();
    }

    private static List<String> columnNames(Netlist netlist) {
        Ports ports = netlist.ports();
        List<String> names = IntStream.range(0, ports.vectorWidth())
                .mapToObj(bit -> netlist.originalName(ports.vectorSignal(bit)))
                .collect(Collectors.toCollection(ArrayList::new));
        netlist.outputs()
                .forEach(output -> names.add(
                        netlist.originalName(netlist.signal(output.name().text()))));
        for (int bit = ports.inputCount(); bit < ports.vectorWidth(); bit++) {
            names.add("DFF(" + names.get(bit) + ")");
        }
        return names;
    }

    private List<Word> cells(int line, String separator) {
        return Rows.cells(source.span(source.lineStart(line), source.lineEnd(line)), separator);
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
    private List<Integer> columns(List<Word> header) {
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
        return columns;
    }

    /** A table of vectors alone has no column for an output of the same name. */
    private long mostColumns(List<Word> header, List<Integer> bits) {
        return header.size() > ports.vectorWidth() + 1
                ? bits.size()
                : bits.stream().filter(bit -> bit < ports.vectorWidth()).count();
    }

    private List<TestPattern> rows(int firstLine, String separator, List<Integer> columns) {
        boolean responses = columns.stream().anyMatch(bit -> bit >= ports.vectorWidth());
        List<TestPattern> patterns = new ArrayList<>();
        for (int line = firstLine; line < source.lineCount(); line++) {
            List<Word> cells = cells(line, separator);
            if (cells.isEmpty()
                    || cells.get(0).text().startsWith("#")
                    || cells.get(0).text().startsWith("*")) {
                continue;
            }
            Span row = source.span(source.lineStart(line), source.lineEnd(line));
            if (cells.size() > columns.size()) {
                throw new InputException(
                        cells.get(columns.size()).span(), SyntaxError.CODE, "this cell has no column in the header");
            }
            char[] bits = "X".repeat(names.size()).toCharArray();
            int number = patterns.size() + 1;
            for (int column = 0; column < columns.size(); column++) {
                Word cell = column < cells.size() ? cells.get(column) : source.word(row.end(), row.end());
                int bit = columns.get(column);
                if (bit == NUMBER_COLUMN) {
                    number = number(cell);
                } else if (bit < ports.vectorWidth() || !cell.text().isEmpty()) {
                    bits[bit] = bit(cell, names.get(bit));
                }
            }
            String all = new String(bits);
            patterns.add(new TestPattern(
                    number,
                    all.substring(0, ports.vectorWidth()),
                    responses ? all.substring(ports.vectorWidth()) : null,
                    row));
        }
        return patterns;
    }

    private static int number(Word cell) {
        if (!cell.text().matches("[0-9]{1,9}([.,]0+)?")) {
            throw new InputException(
                    cell.span(),
                    SyntaxError.CODE,
                    "expected the pattern's number, but found " + Phrases.quote(cell.text()));
        }
        return Integer.parseInt(cell.text().replaceFirst("[.,].*", ""));
    }

    /** A spreadsheet may show a bit with decimals, or as a truth value. */
    private static char bit(Word cell, String column) {
        String text = cell.text().toUpperCase(Locale.ROOT);
        if (text.length() == 1 ? "01X".contains(text) : text.matches("[01][.,]0+")) {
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
