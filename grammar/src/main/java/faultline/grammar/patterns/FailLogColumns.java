package faultline.grammar.patterns;

import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Picks the pattern, the pin and the position from the rows of a fail log, by the titles of its columns. */
final class FailLogColumns {
    private static final String EXPECTED = "exp.*|good.*|golden";
    private static final String SEEN = "got|act.*|obs.*|meas.*|seen|read";

    private final List<Word> titles;
    private final ResponseNames names;
    private final int pattern;
    private final int pin;
    private final int chain;
    private final int position;
    private final int expected;
    private final int seen;

    private FailLogColumns(List<Word> titles, ResponseNames names) {
        this.titles = titles;
        this.names = names;
        int numbered = find("(fail\\w*[ _-]?)?(pat|vec)(?!.*(name|file)).*");
        pattern = numbered >= 0 ? numbered : find("test(?!.*name).*");
        pin = find("(fail\\w*[ _-]?)?(pin|output|port|signal|net)([ _-]?name)?");
        chain = find("(scan[ _-]?)?chain([ _-]?name)?");
        position = find("(scan|chain)?[ _-]?(pos|position|cell|bit|offset|index|shift)([ _-]?(no\\.?|number|index))?");
        expected = find(EXPECTED);
        seen = find(SEEN);
    }

    /** Present if the titles show which columns hold the pattern and the pin or chain. */
    static Optional<FailLogColumns> of(List<Word> titles, ResponseNames names) {
        return Optional.of(new FailLogColumns(titles, names))
                .filter(columns -> columns.pattern >= 0 && Math.max(columns.pin, columns.chain) >= 0)
                .filter(columns -> titles.size() > 2 || columns.pattern > 0);
    }

    /** A row as PATTERN [NAME [POSITION]], or nothing if the row says that its pin passed. */
    List<Word> pick(List<Word> cells, boolean keepsEmptyCells) {
        if (cell(cells, pattern).isEmpty()) {
            throw SyntaxError.at(cells.get(0).span(), "the cell for the pattern's number is empty");
        }
        // Between blanks an empty cell leaves no trace, so a short row is one without a position.
        boolean isWhole = keepsEmptyCells || cells.size() >= titles.size();
        Optional<Word> name = cell(cells, pin).or(() -> cell(cells, chain));
        if (isWhole && hasPassed(cells, name)) {
            return List.of();
        }
        Optional<Word> chainName = cell(cells, chain).or(() -> name);
        int next = Math.max(pin, chain) + 1;
        boolean isUntitled = position < 0 && next != expected && next != seen && next != pattern;
        Optional<Word> place = isUntitled
                ? cell(cells, next)
                        .filter(any -> chainName.filter(names::isChain).isPresent())
                : cell(cells, position)
                        .filter(any -> isWhole || !name.filter(names::isOutput).isPresent());
        List<Word> fields = new ArrayList<>(List.of(cells.get(pattern)));
        (place.isPresent() ? chainName : name).ifPresent(fields::add);
        place.filter(any -> fields.size() > 1).ifPresent(fields::add);
        return fields;
    }

    private boolean hasPassed(List<Word> cells, Optional<Word> name) {
        Optional<String> wanted = cell(cells, expected).map(Word::text);
        return (wanted.isPresent() && wanted.equals(cell(cells, seen).map(Word::text)))
                || cells.stream().anyMatch(cell -> FailLogReader.saysPassed(cell) && !name.equals(Optional.of(cell)));
    }

    private static Optional<Word> cell(List<Word> cells, int column) {
        return Optional.ofNullable(column >= 0 && column < cells.size() ? cells.get(column) : null)
                .filter(cell -> !cell.text().matches("-*"));
    }

    private int find(String title) {
        return IntStream.range(0, titles.size())
                .filter(column -> titles.get(column).text().matches("(?i)" + title))
                .findFirst()
                .orElse(-1);
    }
}
