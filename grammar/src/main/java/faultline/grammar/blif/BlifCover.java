package faultline.grammar.blif;

import faultline.grammar.logic.Proposition;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows after {@code .names}: cubes on which the output is 1, or else all cubes on which it is 0. */
final class BlifCover {
    private BlifCover() {}

    /** The function, whose variables are the positions of its pins. */
    static Proposition read(BlifLines lines, int pins) {
        List<Proposition> cubes = new ArrayList<>();
        char value = '1';
        while (!lines.atEnd() && lines.directive().isEmpty()) {
            List<Word> words = lines.next();
            String row = words.stream().map(Word::text).collect(Collectors.joining());
            Span span = words.get(0).span();
            if (row.length() != pins + 1 || !row.matches("[01-]*[01]")) {
                throw SyntaxError.at(
                        span,
                        "expected a row with 0, 1 or - for each of " + Phrases.count(pins, "input")
                                + ", and then the output 0 or 1");
            } else if (!cubes.isEmpty() && row.charAt(pins) != value) {
                throw SyntaxError.at(span, "the rows of one cover must all have the same output");
            }
            value = row.charAt(pins);
            cubes.add(Proposition.and(IntStream.range(0, pins)
                    .filter(pin -> row.charAt(pin) != '-')
                    .mapToObj(pin -> Proposition.literal(pin, row.charAt(pin) == '1'))
                    .toList()));
        }
        return value == '1' ? Proposition.or(cubes) : Proposition.not(Proposition.or(cubes));
    }
}
