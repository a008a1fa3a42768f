package faultline.grammar.cells;

import com.google.common.primitives.Doubles;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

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

    /** In the library's own unit; 0 where it gives none. */
    public double area(String name) {
        LibertyGroup cell = cells.get(name);
        return cell == null ? 0 : Objects.requireNonNullElse(Doubles.tryParse(cell.value("area")), 0.0);
    }

    /** Whether synthesis may pick the cell: it is not banned, and is no pad or part of the power management. */
    public boolean isForGeneralUse(String name) {
        LibertyGroup cell = cells.get(name);
        return cell != null
                && Stream.of(
                                "dont_use",
                                "pad_cell",
                                "is_isolation_cell",
                                "is_level_shifter",
                                "always_on",
                                "is_macro_cell")
                        .noneMatch(mark -> cell.value(mark).equals("true"))
                && cell.value("retention_cell").isEmpty();
    }

    /** The {@code direction} of a Liberty cell's pin or bus, or the empty string. */
    public String direction(String cell, String pin) {
        return Stream.ofNullable(cells.get(cell))
                .flatMap(group -> group.groups().stream())
                .filter(group -> group.names().contains(pin)
                        && group.attribute("direction").isPresent())
                .map(group -> group.value("direction"))
                .findFirst()
                .orElse("");
    }
}
