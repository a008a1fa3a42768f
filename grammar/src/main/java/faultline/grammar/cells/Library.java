package faultline.grammar.cells;

import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The cells of some Liberty files, and Yosys's. A cell is modelled only when asked for, so unused ones cost nothing. */
public final class Library {
    private final Map<String, LibertyGroup> cells = new LinkedHashMap<>();

    /** Reads the files. Of two cells with one name, the first counts. A syntax error is an {@link InputException}. */
    public Library(List<SourceText> libertyFiles, Function<Word, SourceText> included) {
        for (SourceText file : libertyFiles) {
            for (LibertyGroup cell : LibertyParser.cells(file, included)) {
                cell.names().forEach(name -> cells.putIfAbsent(name, cell));
            }
        }
    }

    /** The names of the Liberty cells. */
    public Set<String> names() {
        return Collections.unmodifiableSet(cells.keySet());
    }

    /** The model of a cell, or an {@link UnusableCell}. */
    public Optional<CellModel> find(String name) {
        LibertyGroup cell = cells.get(name);
        return cell == null ? YosysCells.find(name) : Optional.of(LibertyCell.model(cell));
    }
}
