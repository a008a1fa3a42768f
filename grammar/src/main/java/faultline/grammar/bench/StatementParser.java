package faultline.grammar.bench;

import faultline.grammar.parser.BenchLexer;
import faultline.grammar.parser.BenchParser;
import faultline.grammar.syntax.Fragment;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.List;
import org.antlr.v4.runtime.CommonTokenStream;

/** Parses one statement by {@code Bench.g4}. A syntax error is an {@link InputException}. */
final class StatementParser {
    private StatementParser() {}

    static StatementSyntax parse(Span statement) {
        Fragment fragment = new Fragment(statement);
        BenchParser parser = new BenchParser(new CommonTokenStream(new BenchLexer(fragment.characters())));
        BenchParser.StatementContext tree = fragment.parse(parser, parser::statement, StatementParser::explain);
        if (tree.port() != null) {
            return new StatementSyntax.Port(fragment.word(tree.port().keyword), fragment.word(tree.port().signal));
        }
        BenchParser.GateContext gate = tree.gate();
        List<Word> pins = gate.pins() == null
                ? List.of()
                : gate.pins().NAME().stream()
                        .map(pin -> fragment.word(pin.getSymbol()))
                        .toList();
        Word table = gate.table == null ? null : fragment.word(gate.table);
        return new StatementSyntax.Gate(fragment.word(gate.signal), fragment.word(gate.type), table, pins);
    }

    private static InputException explain(SyntaxError error) {
        boolean isGate = error.before().stream().anyMatch(token -> token.getType() == BenchLexer.EQUALS);
        boolean inParentheses = error.before().stream().anyMatch(token -> token.getType() == BenchLexer.OPEN);
        return error.expected(
                switch (error.previousType()) {
                    case BenchLexer.EQUALS -> "a gate type such as AND";
                    case BenchLexer.OPEN, BenchLexer.COMMA -> "a signal's name";
                    case BenchLexer.CLOSE -> "the end of the line";
                    case BenchLexer.NAME ->
                        inParentheses ? (isGate ? "',' or ')'" : "')'") : (isGate ? "'('" : afterFirstWord(error));
                    default -> "INPUT(name), OUTPUT(name) or name = GATE(pins)";
                });
    }

    private static String afterFirstWord(SyntaxError error) {
        String first = error.before().get(0).getText();
        return (StatementReader.isPortWord(first) ? "'('" : "'='") + " after " + Phrases.quote(first);
    }
}
