package faultline.grammar.bench;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Output;
import faultline.grammar.netlist.Statement;
import faultline.grammar.parser.BenchLexer;
import faultline.grammar.parser.BenchParser;
import faultline.grammar.syntax.Fragment;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Characters;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Spelling;
import faultline.grammar.text.Word;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CommonTokenStream;

/** Parses one statement by {@code Bench.g4}, gives it its meaning, and saves what it can of a broken one. */
record StatementReader(List<Statement> statements, List<Problem> problems) {
    private static final Pattern HEX_TABLE = Pattern.compile("0[xX]([0-9a-fA-F]{1,16384})");

    static boolean isPortWord(String word) {
        return word.equalsIgnoreCase("INPUT") || word.equalsIgnoreCase("OUTPUT");
    }

    static Optional<BigInteger> hexTable(String word) {
        Matcher hex = HEX_TABLE.matcher(word);
        return hex.matches() ? Optional.of(new BigInteger(hex.group(1), 16)) : Optional.empty();
    }

    void read(Span span) {
        try {
            Fragment fragment = new Fragment(span);
            BenchParser parser = new BenchParser(new CommonTokenStream(new BenchLexer(fragment.characters())));
            BenchParser.StatementContext tree = fragment.parse(parser, parser::statement, StatementReader::explain);
            statements.add(
                    tree.port() != null
                            ? port(fragment.word(tree.port().keyword), fragment.word(tree.port().signal), span)
                            : gate(tree.gate(), fragment));
        } catch (InputException e) {
            String text = span.source().text();
            if (text.charAt(span.start()) == '@'
                    && AnnotationReader.startsWithWord(text, span.start() + 1, span.end())) {
                problems.add(Problem.error(span, "missing-hash", "an annotation begins with '#@': the '#' is missing"));
            } else {
                problems.addAll(foreignHabit(span).orElse(e).problems());
                if (!text.startsWith("//", span.start())) {
                    salvage(span);
                }
            }
        }
    }

    private static Statement port(Word keyword, Word signal, Span span) {
        if (!isPortWord(keyword.text())) {
            throw SyntaxError.at(
                    keyword.span(),
                    "expected INPUT(name), OUTPUT(name) or name = GATE(pins), but found "
                            + Phrases.quote(keyword.text())
                            + Spelling.hint(keyword.text(), List.of("INPUT", "OUTPUT")));
        }
        return keyword.text().equalsIgnoreCase("INPUT")
                ? new Definition(signal, GateType.INPUT, List.of(), span)
                : new Output(signal, span);
    }

    private static Definition gate(BenchParser.GateContext gate, Fragment fragment) {
        Word typeWord = fragment.word(gate.type);
        GateType type = GateType.spelled(typeWord.text())
                .orElseThrow(() -> new InputException(
                        typeWord.span(),
                        "unknown-gate",
                        "unknown gate type " + Phrases.quote(typeWord.text())
                                + Spelling.hint(typeWord.text(), GateType.spellings())));
        List<Word> pins = gate.pins() == null
                ? List.of()
                : gate.pins().NAME().stream()
                        .map(pin -> fragment.word(pin.getSymbol()))
                        .toList();
        if (!type.takes(pins.size())) {
            throw new InputException(
                    typeWord.span(), "pin-count", type + " takes " + pinRange(type) + ", but has " + pins.size());
        }
        if (type != GateType.LUT && gate.table != null) {
            throw SyntaxError.expected("'('", fragment.word(gate.table));
        }
        BigInteger table = type == GateType.LUT
                ? table(fragment.of(gate.table == null ? gate.type : gate.table), pins.size())
                : BigInteger.ZERO;
        return new Definition(fragment.word(gate.signal), type, pins, table, null, fragment.span());
    }

    private static String pinRange(GateType type) {
        if (type.fewestPins() == type.mostPins()) {
            return Phrases.count(type.mostPins(), "pin");
        }
        return type.mostPins() == Integer.MAX_VALUE
                ? "1 pin or more"
                : type.fewestPins() + " to " + Phrases.count(type.mostPins(), "pin");
    }

    private static BigInteger table(Span place, int pins) {
        BigInteger rows = hexTable(place.text())
                .orElseThrow(() -> new InputException(
                        place, "lut-table", "a LUT needs its truth table in hex, as in LUT 0x8 (a, b)"));

        if (rows.bitLength() > 1 << pins) {
            throw new InputException(
                    place,
                    "lut-table",
                    "the table has " + rows.bitLength() + " bits, but a LUT with " + Phrases.count(pins, "pin")
                            + " has only " + Phrases.count(1L << pins, "row"));
        }
        return rows;
    }

    /** Keeps the name that a broken line defines or observes, so that the error does not spread to its users. */
    private void salvage(Span span) {
        SourceText source = span.source();
        String text = source.text();
        List<Word> words = new ArrayList<>();
        int wordsBeforeEquals = -1;
        int at = span.start();
        while (at < span.end()) {
            int end = Characters.skipName(text, at, span.end());
            if (end > at) {
                words.add(source.word(at, end));
            } else if (text.charAt(at) == '#') {
                end = source.lineEnd(source.lineOf(at));
            } else if (text.charAt(at) == '=' && wordsBeforeEquals < 0) {
                wordsBeforeEquals = words.size();
            }
            at = Math.max(end, at + 1);
        }
        if (words.isEmpty() || wordsBeforeEquals == 0) {
            return;
        }
        Word first = words.get(0);
        if (wordsBeforeEquals != 1 && isPortWord(first.text())) {
            if (words.size() > 1) {
                statements.add(port(first, words.get(1), span));
            }
        } else if (wordsBeforeEquals > 0
                || (words.size() > 1 && GateType.spelled(words.get(1).text()).isPresent())) {
            List<Word> pins = InfixGate.in(span)
                    .map(InfixGate::pins)
                    .orElse(words.subList(Math.min(2, words.size()), words.size()));
            statements.add(new Definition(first, GateType.BROKEN, List.copyOf(pins), span));
        }
    }

    /** The slips of people who are used to other languages, which the grammar notices only at a later token. */
    private static Optional<InputException> foreignHabit(Span span) {
        SourceText source = span.source();
        if (span.text().startsWith("//")) {
            return Optional.of(SyntaxError.at(
                    source.span(span.start(), span.start() + 2), "a comment begins with '#', not with '//'"));
        }
        return InfixGate.in(span)
                .map(gate -> SyntaxError.at(
                        gate.operator(),
                        "the gate type comes before its pins: write " + Phrases.quote(gate.prefixForm())));
    }

    private static InputException explain(SyntaxError error) {
        boolean isGate = error.before().stream().anyMatch(token -> token.getType() == BenchLexer.EQUALS);
        boolean inParentheses = error.before().stream().anyMatch(token -> token.getType() == BenchLexer.OPEN);
        if (inParentheses
                && !isGate
                && error.found().getType() == BenchLexer.COMMA
                && error.previousType() == BenchLexer.NAME) {
            return SyntaxError.at(error.span(), "each port needs a line of its own");
        }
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
        return (isPortWord(first) ? "'('" : "'='") + " after " + Phrases.quote(first);
    }
}
