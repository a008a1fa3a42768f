package faultline.grammar.hierarchy;

import faultline.grammar.netlist.Cell;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.SpecialLogic;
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
    private final NetlistDraft draft;
    private final String instance;
    private final Span span;
    private final Map<Integer, Pin> pins = new HashMap<>();

    /** The label is the cell's name for the pin, or empty. An internal signal is no pin of the cell. */
    record Pin(String signal, String label, boolean isInternal) {}

    CellDefinitions(NetlistDraft draft, String instance, Span span) {
        this.draft = draft;
        this.instance = instance;
        this.span = span;
    }

    /** Connects every input of the functions that will be defined, with a buffer behind one that several gates read. */
    void connect(List<GateNetwork> functions, IntFunction<Pin> pinOf) {
        Map<Integer, Integer> uses = new LinkedHashMap<>();
        for (GateNetwork function : functions) {
            for (GateNetwork.Step step : function.steps()) {
                for (int operand : step.operands()) {
                    if (operand >= 0) {
                        uses.merge(function.inputs().get(operand), 1, Integer::sum);
                    }
                }
            }
        }
        uses.forEach((input, count) -> {
            Pin pin = pinOf.apply(input);
            if (count > 1 && !pin.isInternal) {
                pin = new Pin(draft.behindPin(instance, pin.label, pin.signal, span), pin.label, true);
            }
            pins.put(input, pin);
        });
    }

    void define(String signal, GateNetwork function, boolean isInternal) {
        List<Pin> results = new ArrayList<>();
        for (GateNetwork.Step step : function.steps()) {
            boolean isLast = results.size() == function.steps().size() - 1;
            String name = isLast ? signal : draft.names.fresh(signal + "/" + (results.size() + 1));
            List<Pin> operands = new ArrayList<>(step.operands().size());
            for (int operand : step.operands()) {
                operands.add(operand < 0 ? results.get(~operand) : pin(function, operand));
            }
            add(name, step, operands, isInternal || !isLast);
            results.add(new Pin(name, "", true));
        }
    }

    void defineFlipFlop(String signal, GateNetwork next, boolean isInternal) {
        add(signal, GateType.DFF, List.of(operand(next, "next")), isInternal);
    }

    void defineLatch(String signal, CellGates.Latch latch, boolean isInternal) {
        String held = draft.innerUnknown(instance + "/held", SpecialLogic.Cause.LATCH, instance, span);
        add(
                signal,
                GateType.MUX,
                List.of(operand(latch.enable(), "open"), operand(latch.data(), "next"), new Pin(held, "", true)),
                isInternal);
        draft.latches.add(new SpecialLogic.Latch(signal, held, latch.isClockGate()));
    }

    /** Defines a signal that stays inside, and returns its name. */
    String defineInner(String role, GateNetwork function) {
        String signal = draft.names.fresh(instance + "/" + role);
        define(signal, function, true);
        return signal;
    }

    private Pin operand(GateNetwork function, String role) {
        return function.isWire() ? pin(function, 0) : new Pin(defineInner(role, function), "", true);
    }

    private Pin pin(GateNetwork function, int position) {
        return Objects.requireNonNull(pins.get(function.inputs().get(position)));
    }

    private void add(String signal, GateType type, List<Pin> operands, boolean isInternal) {
        add(signal, new GateNetwork.Step(type, BigInteger.ZERO, List.of()), operands, isInternal);
    }

    private void add(String signal, GateNetwork.Step gate, List<Pin> operands, boolean isInternal) {
        Word[] words = new Word[operands.size()];
        String[] labels = new String[words.length];
        for (int pin = 0; pin < words.length; pin++) {
            words[pin] = Word.at(span, operands.get(pin).signal);
            labels[pin] = operands.get(pin).label;
        }
        Cell cell = new Cell(instance, List.of(labels), isInternal);
        draft.statements.add(new Definition(
                Word.at(span, signal), gate.type(), List.of(words), gate.table(), cell, span, gate.written()));
    }
}
