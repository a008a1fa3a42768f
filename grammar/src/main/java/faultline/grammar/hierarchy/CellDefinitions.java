package faultline.grammar.hierarchy;

import faultline.grammar.netlist.Cell;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * Writes the definitions of one cell, or of one gate or register that takes several. Whatever its functions need
 * inside is internal, and each of its pins feeds exactly one gate, so that faults lie on the pins alone.
 */
final class CellDefinitions {
    /** A LUT of one pin that passes it on. Unlike a BUF, it is never collapsed with the pin before it. */
    private static final BigInteger PASS = BigInteger.TWO;

    private final List<Statement> statements;
    private final NetNames names;
    private final String instance;
    private final Span span;
    private final Map<Integer, Pin> pins = new HashMap<>();

    /** The label is the cell's name for the pin, or empty. An internal signal is no pin of the cell. */
    record Pin(String signal, String label, boolean isInternal) {}

    CellDefinitions(List<Statement> statements, NetNames names, String instance, Span span) {
        this.statements = statements;
        this.names = names;
        this.instance = instance;
        this.span = span;
    }

    /** Connects every input of the functions that will be defined, with a buffer behind one that several gates read. */
    void connect(List<GateNetwork> functions, IntFunction<Pin> pinOf) {
        Map<Integer, Integer> uses = new LinkedHashMap<>();
        for (GateNetwork function : functions) {
            function.steps().stream()
                    .flatMap(step -> step.operands().stream())
                    .filter(operand -> operand >= 0)
                    .forEach(operand -> uses.merge(function.inputs().get(operand), 1, Integer::sum));
        }
        uses.forEach((input, count) -> {
            Pin pin = pinOf.apply(input);
            if (count > 1 && !pin.isInternal) {
                String buffer = names.fresh(instance + "/" + (pin.label.isEmpty() ? pin.signal : pin.label));
                add(buffer, GateType.LUT, PASS, List.of(pin), true);
                pin = new Pin(buffer, pin.label, true);
            }
            pins.put(input, pin);
        });
    }

    void define(String signal, GateNetwork function, boolean isInternal) {
        List<Pin> results = new ArrayList<>();
        for (GateNetwork.Step step : function.steps()) {
            boolean isLast = results.size() == function.steps().size() - 1;
            String name = isLast ? signal : names.fresh(signal + "/" + (results.size() + 1));
            List<Pin> operands = step.operands().stream()
                    .map(operand -> operand < 0 ? results.get(~operand) : pin(function, operand))
                    .toList();
            add(name, step.type(), step.table(), operands, isInternal || !isLast);
            results.add(new Pin(name, "", true));
        }
    }

    void defineFlipFlop(String signal, GateNetwork next, boolean isInternal) {
        Pin data;
        if (next.isWire()) {
            data = pin(next, 0);
        } else {
            data = new Pin(names.fresh(instance + "/next"), "", true);
            define(data.signal, next, true);
        }
        add(signal, GateType.DFF, BigInteger.ZERO, List.of(data), isInternal);
    }

    private Pin pin(GateNetwork function, int position) {
        return Objects.requireNonNull(pins.get(function.inputs().get(position)));
    }

    private void add(String signal, GateType type, BigInteger table, List<Pin> operands, boolean isInternal) {
        List<Word> words =
                operands.stream().map(pin -> Word.at(span, pin.signal)).toList();
        Cell cell = new Cell(instance, operands.stream().map(Pin::label).toList(), isInternal);
        statements.add(new Definition(Word.at(span, signal), type, words, table, cell, span));
    }
}
