package faultline.grammar.patterns;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.PortMatch;
import faultline.grammar.text.Csv;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Moves the columns of a table as {@link PatternTableWriter} wrote it to the ports of a netlist that has changed. */
public final class PatternColumns {
    private static final String FIRST_TITLE = "pattern";

    private final SourceText source;
    private final List<String> titles;
    private final PortMatch match;

    private PatternColumns(SourceText source, List<String> earlier, Netlist netlist) {
        this.source = source;
        titles = PatternTableWriter.columnNames(netlist);
        match = new PortMatch(earlier, titles);
    }

    public static Optional<PatternColumns> of(SourceText source, Netlist netlist) {
        List<String> header = cells(source, 0).stream().map(Csv::plain).toList();
        return header.size() > 1 && header.get(0).equals(FIRST_TITLE)
                ? Optional.of(new PatternColumns(source, header.subList(1, header.size()), netlist))
                : Optional.empty();
    }

    /** Of the inputs and the outputs as one list. */
    public PortMatch match() {
        return match;
    }

    /** A new column is X. */
    public String text() {
        StringBuilder text = new StringBuilder(row(FIRST_TITLE, titles));
        for (int line = 1; line < source.lineCount(); line++) {
            List<String> cells = cells(source, line);
            if (!cells.isEmpty()) {
                text.append(row(
                        cells.get(0), match.moved(old -> old + 1 < cells.size() ? cells.get(old + 1) : "X", "X")));
            }
        }
        return text.toString();
    }

    private static String row(String first, List<String> rest) {
        return Csv.row(Stream.concat(Stream.of(first), rest.stream()).toList());
    }

    private static List<String> cells(SourceText source, int line) {
        return Rows.cells(source.lineSpan(line), Rows.SEPARATORS).stream()
                .map(Word::text)
                .toList();
    }
}
