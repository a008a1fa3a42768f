package faultline.grammar.bench;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Output;
import faultline.grammar.netlist.Statement;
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

/** Gives one statement its meaning, and saves what it can of a broken one. */
final class StatementReader {
    private static final Pattern HEX_TABLE = Pattern.compile("0[xX]([0-9a-fA-F]{1,16384})");

    private final List<Statement> statements;
    private final List<Problem> problems;

    StatementReader(List<Statement> statements, List<Problem> problems) {
        this.statements = statements;
        this.problems = problems;
    }

    static boolean isPortWord(String word) {
        return word.equalsIgnoreCase("INPUT") || word.equalsIgnoreCase("OUTPUT");
    }

    static Optional<BigInteger> hexTable(String word) {
        Matcher hex = HEX_TABLE.matcher(word);
        return hex.matches() ? Optional.of(new BigInteger(hex.group(1), 16)) : Optional.empty();
    }

    void read(Span span) {
        try {
            StatementSyntax syntax = StatementParser.parse(span);
            statements.add(
                    syntax instanceof StatementSyntax.Port port
                            ? port(port.keyword(), port.signal(), span)
                            : gate((StatementSyntax.Gate) syntax, span));
        } catch (InputException e) {
            String text = span.source().text();
            if (text.charAt(span.start()) == '@'
                    && AnnotationReader.startsWithWord(text, span.start() + 1, span.end())) {
                problems.add(Problem.error(span, "missing-hash", "an annotation begins with '#@': the '#' is missing"));
            } else {
                problems.addAll(e.problems());
                salvage(span);
            }
        }
    }

    private static Statement port(Word keyword, Word signal, Span span) {
        if (!isPortWord(keyword.text())) {
            throw new InputException(
                    keyword.span(),
                    SyntaxError.CODE,
                    "expected INPUT(name), OUTPUT(name) or name = GATE(pins), but found "
                            + Phrases.quote(keyword.text())
                            + Spelling.hint(keyword.text(), List.of("INPUT", "OUTPUT")));
        }
        return keyword.text().equalsIgnoreCase("INPUT")
                ? new Definition(signal, GateType.INPUT, List.of(), span)
                : new Output(signal, span);
    }

    private static Definition gate(StatementSyntax.Gate gate, Span span) {
        Word typeWord = gate.type();
        Optional<GateType> known = GateType.spelled(typeWord.text());
        if (known.isEmpty()) {
            throw new InputException(
                    typeWord.span(),
                    "unknown-gate",
                    "unknown gate type " + Phrases.quote(typeWord.text())
                            + Spelling.hint(typeWord.text(), GateType.spellings()));
        }
        GateType type = known.get();
        int pins = gate.pins().size();
        if (!type.takes(pins)) {
            throw new InputException(
                    typeWord.span(), "pin-count", type + " takes " + pinRange(type) + ", but has " + pins);
        }
        return new Definition(gate.signal(), type, gate.pins(), table(gate, type), null, span);
    }

    private static String pinRange(GateType type) {
        if (type.fewestPins() == type.mostPins()) {
            return Phrases.count(type.mostPins(), "pin");
        }
        return type.mostPins() == Integer.MAX_VALUE
                ? "1 pin or more"
                : type.fewestPins() + " to " + Phrases.count(type.mostPins(), "pin");
    }

    private static BigInteger table(StatementSyntax.Gate gate, GateType type) {
        Word table = gate.table();
        if (type != GateType.LUT) {
            if (table != null) {
                throw new InputException(
                        table.span(), SyntaxError.CODE, "expected '(', but found " + Phrases.quote(table.text()));
            }
            return BigInteger.ZERO;
        }
        Span place = (table == null ? gate.type() : table).span();
        BigInteger rows = hexTable(place.text())
                .orElseThrow(() -> new InputException(
                        place, "lut-table", "a LUT needs its truth table in hex, as in LUT 0x8 (a, b)"));
        int pins = gate.pins().size();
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
            List<Word> pins = words.subList(Math.min(2, words.size()), words.size());
            statements.add(new Definition(first, GateType.BROKEN, List.copyOf(pins), span));
        }
    }
}
