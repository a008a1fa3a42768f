package faultline.grammar.isc;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Output;
import faultline.grammar.netlist.Statement;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Characters;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads {@code ADDRESS NAME TYPE FANOUT FANIN} records, each followed by the addresses of its inputs. A {@code from}
 * record is a fanout branch, and a signal with no fanout is an output. What cannot be read is an
 * {@link InputException}.
 */
public final class IscReader {
    private final SourceText source;
    private final Deque<Word> words = new ArrayDeque<>();
    private final Map<Integer, Word> byAddress = new HashMap<>();
    private final Map<String, Word> stems = new HashMap<>();
    private final List<Definition> gates = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private final Map<String, Word> awaitingReader = new LinkedHashMap<>();

    private IscReader(SourceText source) {
        this.source = source;
        for (int line = 0; line < source.lineCount(); line++) {
            Rows.words(source.lineSpan(line)).stream()
                    .takeWhile(
                            word -> !word.text().startsWith("*") && !word.text().startsWith("#"))
                    // The file's own list of faults is what collapsing finds again.
                    .filter(word -> !word.text().startsWith(">"))
                    .forEach(words::add);
        }
    }

    public static Netlist read(SourceText source) {
        IscReader reader = new IscReader(source);
        while (!reader.words.isEmpty()) {
            reader.readRecord();
        }
        List<Statement> statements = new ArrayList<>();
        for (Definition gate : reader.gates) {
            List<Word> pins = gate.pins().stream().map(reader::signalAt).toList();
            pins.forEach(pin -> reader.awaitingReader.remove(pin.text()));
            statements.add(new Definition(gate.name(), gate.type(), pins, gate.span()));
        }
        reader.requireReaders();
        statements.addAll(reader.outputs);
        return new Netlist(source, statements, List.of(), new AnnotationReader());
    }

    private void readRecord() {
        Word address = next("an address");
        int number = number(address, "an address");
        Word name = next("a name");
        if (byAddress.put(number, name) != null) {
            throw new InputException(address.span(), "duplicate-name", "address " + number + " is used twice");
        }
        Word typeWord = next("a type");
        if (typeWord.text().equalsIgnoreCase("from")) {
            stems.put(name.text(), next("the stem's name"));
            return;
        }
        GateType type = type(typeWord);
        int fanout = number(next("the fanout"), "the fanout");
        int fanin = number(next("the fanin"), "the fanin");
        if (fanin < type.fewestPins() || fanin > type.mostPins()) {
            throw new InputException(
                    typeWord.span(), "pin-count", type + " cannot have " + Phrases.count(fanin, "pin"));
        }
        List<Word> pins = new ArrayList<>();
        while (pins.size() < fanin) {
            pins.add(next("an input's address"));
        }
        gates.add(new Definition(name, type, pins, source.span(address.start(), typeWord.end())));
        if (fanout == 0) {
            outputs.add(new Output(name, name.span()));
        } else {
            awaitingReader.put(name.text(), name);
        }
    }

    /** The format has no end mark, so this is how a file that has lost its last records shows. */
    private void requireReaders() {
        awaitingReader.values().stream().findFirst().ifPresent(name -> {
            throw SyntaxError.at(
                    name.span(),
                    Phrases.quote(name.text()) + " has a fanout, but no gate reads it; the file may be cut short");
        });
    }

    private static GateType type(Word word) {
        if (word.text().equalsIgnoreCase("inpt")) {
            return GateType.INPUT;
        }
        return GateType.spelled(word.text())
                .filter(type -> type != GateType.LUT)
                .orElseThrow(() -> new InputException(
                        word.span(), "unknown-gate", "unknown gate type " + Phrases.quote(word.text())));
    }

    private Word signalAt(Word address) {
        Word name = byAddress.get(number(address, "an input's address"));
        if (name == null) {
            throw new InputException(address.span(), "undefined-signal", "no record has the address " + address.text());
        }
        return Word.at(address.span(), stems.getOrDefault(name.text(), name).text());
    }

    private Word next(String what) {
        if (words.isEmpty()) {
            int end = Characters.trimEnd(source.text(), 0, source.text().length());
            throw SyntaxError.at(source.span(end, end), "expected " + what + ", but the file ends");
        }
        return words.remove();
    }

    private static int number(Word word, String what) {
        if (!word.text().matches("[0-9]{1,9}")) {
            throw SyntaxError.expected(what, word);
        }
        return Integer.parseInt(word.text());
    }
}
