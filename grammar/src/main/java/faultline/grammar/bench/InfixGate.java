package faultline.grammar.bench;

import faultline.grammar.netlist.GateType;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A gate that was written as an expression, such as {@code g = a AND b}, {@code g = a | b} or {@code g = NOT a}.
 *
 * @param expression what follows the {@code =}
 */
public record InfixGate(Span expression, Span operator, GateType type, List<Word> pins) {
    private static final Map<String, String> SIGNS =
            Map.of("&", "AND", "&&", "AND", "|", "OR", "||", "OR", "^", "XOR", "!", "NOT", "~", "NOT");
    private static final Pattern GATE = Pattern.compile("[^\\s(),=#]+\\h*=\\h*([^(),=#;\\r\\n]*[^\\s(),=#;])\\h*;?");

    public static Optional<InfixGate> in(Span statement) {
        SourceText source = statement.source();
        Matcher gate = GATE.matcher(source.text()).region(statement.start(), statement.end());
        if (!gate.matches()) {
            return Optional.empty();
        }
        Span expression = source.span(gate.start(1), gate.end(1));
        List<Word> words = Rows.words(expression);
        int first = words.size() == 2 ? 0 : 1;
        List<Word> operators = everyOther(words, first);
        List<Word> pins = everyOther(words, 1 - first);
        if (operators.isEmpty()
                || pins.size() != operators.size() + first
                || operators.stream().map(InfixGate::typeOf).distinct().count() > 1) {
            return Optional.empty();
        }
        return typeOf(operators.get(0))
                .filter(type -> type.takes(pins.size()) && type != GateType.LUT && (first == 1 || type.mostPins() == 1))
                .map(type -> new InfixGate(expression, operators.get(0).span(), type, pins));
    }

    /** Such as {@code AND(a, b)}. */
    public String prefixForm() {
        return pins.stream().map(Word::text).collect(Collectors.joining(", ", type + "(", ")"));
    }

    private static Optional<GateType> typeOf(Word operator) {
        return GateType.spelled(SIGNS.getOrDefault(operator.text(), operator.text()));
    }

    private static List<Word> everyOther(List<Word> words, int first) {
        return IntStream.iterate(first, i -> i < words.size(), i -> i + 2)
                .mapToObj(words::get)
                .toList();
    }
}
