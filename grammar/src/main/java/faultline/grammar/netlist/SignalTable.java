package faultline.grammar.netlist;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Spelling;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** Numbers the signals, and connects every pin and output to one. */
final class SignalTable {
    private final List<Definition> definitions = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private final Map<String, Integer> byName;
    private final Map<Integer, String> originalNames = new HashMap<>();
    private final int definedCount;
    private final Wiring wiring;

    /** A hint searches every name, so only the first few messages get one. */
    private final AtomicInteger hintsLeft = new AtomicInteger(10);

    SignalTable(List<Statement> statements, List<Problem> problems) {
        byName = new HashMap<>(2 * statements.size());
        int pins = 0;
        for (Statement statement : statements) {
            if (statement instanceof Output output) {
                outputs.add(output);
            } else if (statement instanceof Definition definition) {
                Integer earlier = byName.putIfAbsent(definition.name().text(), definitions.size());
                if (earlier == null) {
                    definitions.add(definition);
                    pins += definition.dataPinCount();
                } else {
                    problems.add(drivenTwice(definition, definitions.get(earlier)));
                }
            }
        }
        definedCount = definitions.size();
        int[] pinStart = new int[definedCount + 1];
        int[] pinSource = new int[pins];
        for (int gate = 0; gate < definedCount; gate++) {
            Definition definition = definitions.get(gate);
            int next = pinStart[gate];
            for (int pin = 0; pin < definition.dataPinCount(); pin++) {
                pinSource[next++] = use(definition.pins().get(pin));
            }
            pinStart[gate + 1] = next;
        }
        int[] outputSource =
                outputs.stream().mapToInt(output -> use(output.name())).toArray();
        pinStart = Arrays.copyOf(pinStart, definitions.size() + 1);
        Arrays.fill(pinStart, definedCount, pinStart.length, pins);
        wiring = new Wiring(pinStart, pinSource, outputSource);
    }

    /** Lets original names and aliases find their signals. One that is already a signal's name keeps that meaning. */
    void addOtherNames(List<Annotation> annotations, Map<String, String> aliases) {
        for (Annotation annotation : annotations) {
            if (annotation instanceof Annotation.OriginalName line) {
                int signal = find(line.signal().text());
                String original = line.original().text();
                if (signal != Netlist.NO_SIGNAL && byName.putIfAbsent(original, signal) == null) {
                    originalNames.putIfAbsent(signal, original);
                }
            }
        }
        aliases.forEach((alias, name) -> {
            if (find(name) != Netlist.NO_SIGNAL) {
                byName.putIfAbsent(alias, find(name));
            }
        });
    }

    String originalName(int signal) {
        return originalNames.getOrDefault(signal, name(signal));
    }

    /** Whether a name means a constant when nothing defines it. */
    static boolean isConstantName(String name) {
        return name.equals("vdd") || name.equals("gnd");
    }

    private int use(Word name) {
        Integer known = byName.get(name.text());
        if (known != null) {
            return known;
        }
        GateType type = name.text().equals("vdd") ? GateType.VDD : GateType.GND;
        byName.put(name.text(), definitions.size());
        definitions.add(new Definition(name, type, List.of(), name.span()));
        return definitions.size() - 1;
    }

    private static Problem drivenTwice(Definition again, Definition first) {
        return Problem.error(
                again.name().span(),
                "driven-twice",
                Phrases.quote(again.name().text()) + " is driven twice: line "
                        + (first.span().line() + 1) + " already defines it");
    }

    List<Definition> definitions() {
        return definitions;
    }

    List<Output> outputs() {
        return Collections.unmodifiableList(outputs);
    }

    Wiring wiring() {
        return wiring;
    }

    int find(String name) {
        return byName.getOrDefault(name, Netlist.NO_SIGNAL);
    }

    /** The signal that an annotation or an argument names, or an {@link InputException}. */
    int require(Word name) {
        int signal = find(name.text());
        if (signal == Netlist.NO_SIGNAL
                || (definitions.get(signal).isInternal()
                        && !definitions.get(signal).type().isFlipFlop())) {
            throw new InputException(name.span(), "undefined-signal", undefined(name.text()));
        }
        return signal;
    }

    String undefined(String name) {
        String hint = hintsLeft.getAndDecrement() > 0 ? Spelling.hint(name, definedNames()) : "";
        return "undefined signal " + Phrases.quote(name) + hint;
    }

    String name(int signal) {
        return definitions.get(signal).name().text();
    }

    List<String> definedNames() {
        return definitions.subList(0, definedCount).stream()
                .filter(definition -> !definition.isInternal())
                .map(definition -> definition.name().text())
                .toList();
    }

    boolean isImplicit(int signal) {
        return signal >= definedCount;
    }
}
