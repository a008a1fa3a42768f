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
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Numbers the signals, and connects every pin and output to one. */
final class SignalTable {
    private final Statements statements;
    private final int[] statementOfSignal;
    private final List<Definition> implicit = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private final int[] signalOfName;
    private final Map<String, Integer> signalOfOtherName = new HashMap<>();
    private final Map<Integer, String> originalNames = new HashMap<>();
    private final int definedCount;
    private final Wiring wiring;

    /** A hint searches every name, so only the first few messages get one. */
    private final AtomicInteger hintsLeft = new AtomicInteger(10);

    SignalTable(Statements statements, List<Problem> problems) {
        this.statements = statements;
        signalOfName = new int[statements.names().count()];
        Arrays.fill(signalOfName, Netlist.NO_SIGNAL);
        statementOfSignal = new int[statements.size()];
        int[] pinStart = new int[statements.size() + 1];
        int defined = 0;
        for (int statement = 0; statement < statements.size(); statement++) {
            if (statements.isOutput(statement)) {
                outputs.add((Output) statements.get(statement));
                continue;
            }
            int earlier = signalOfName[statements.name(statement, 0)];
            if (earlier == Netlist.NO_SIGNAL) {
                signalOfName[statements.name(statement, 0)] = defined;
                statementOfSignal[defined] = statement;
                pinStart[defined + 1] =
                        pinStart[defined] + statements.type(statement).dataPins(statements.pinCount(statement));
                defined++;
            } else {
                problems.add(drivenTwice(statements.get(statement), statements.get(statementOfSignal[earlier])));
            }
        }
        definedCount = defined;
        int[] pinSource = new int[pinStart[defined]];
        for (int gate = 0; gate < defined; gate++) {
            for (int pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
                pinSource[pin] = use(statementOfSignal[gate], 1 + pin - pinStart[gate]);
            }
        }
        int[] outputSource = IntStream.range(0, statements.size())
                .filter(statements::isOutput)
                .map(statement -> use(statement, 0))
                .toArray();
        pinStart = Arrays.copyOf(pinStart, count() + 1);
        Arrays.fill(pinStart, defined, pinStart.length, pinSource.length);
        wiring = new Wiring(pinStart, pinSource, outputSource);
    }

    /** Lets original names and aliases find their signals. One that is already a signal's name keeps that meaning. */
    void addOtherNames(List<Annotation> annotations, Map<String, String> aliases) {
        for (Annotation annotation : annotations) {
            if (annotation instanceof Annotation.OriginalName line) {
                int signal = find(line.signal().text());
                String original = line.original().text();
                if (signal != Netlist.NO_SIGNAL && find(original) == Netlist.NO_SIGNAL) {
                    signalOfOtherName.put(original, signal);
                    originalNames.putIfAbsent(signal, original);
                }
            }
        }
        aliases.forEach((alias, name) -> {
            if (find(name) != Netlist.NO_SIGNAL) {
                signalOfOtherName.putIfAbsent(alias, find(name));
            }
        });
    }

    String originalName(int signal) {
        return originalNames.getOrDefault(signal, name(signal));
    }

    private int use(int statement, int word) {
        int known = signalOfName[statements.name(statement, word)];
        if (known != Netlist.NO_SIGNAL) {
            return known;
        }
        signalOfName[statements.name(statement, word)] = count();
        Word name = statements.word(statement, word);
        GateType type = name.text().equals("vdd") ? GateType.VDD : GateType.GND;
        implicit.add(new Definition(name, type, List.of(), name.span()));
        return count() - 1;
    }

    private static Problem drivenTwice(Statement again, Statement first) {
        return Problem.error(
                again.name().span(),
                "driven-twice",
                Phrases.quote(again.name().text()) + " is driven twice: line "
                        + (first.span().line() + 1) + " already defines it");
    }

    int count() {
        return definedCount + implicit.size();
    }

    Definition definition(int signal) {
        return isImplicit(signal)
                ? implicit.get(signal - definedCount)
                : (Definition) statements.get(statementOfSignal[signal]);
    }

    GateType type(int signal) {
        return isImplicit(signal) ? definition(signal).type() : statements.type(statementOfSignal[signal]);
    }

    boolean isInternal(int signal) {
        return !isImplicit(signal) && statements.isInternal(statementOfSignal[signal]);
    }

    /** The signals whose type is as wanted, in order. */
    IntStream ofType(Predicate<GateType> wanted) {
        return IntStream.range(0, count()).filter(signal -> wanted.test(type(signal)));
    }

    List<Output> outputs() {
        return Collections.unmodifiableList(outputs);
    }

    Wiring wiring() {
        return wiring;
    }

    int find(String name) {
        int number = statements.names().find(name);
        int signal = number == Names.NONE ? Netlist.NO_SIGNAL : signalOfName[number];
        return signal != Netlist.NO_SIGNAL ? signal : signalOfOtherName.getOrDefault(name, Netlist.NO_SIGNAL);
    }

    /** The signal that an annotation or an argument names, or an {@link InputException}. */
    int require(Word name) {
        int signal = find(name.text());
        if (signal == Netlist.NO_SIGNAL || (isInternal(signal) && !type(signal).isFlipFlop())) {
            throw new InputException(name.span(), "undefined-signal", undefined(name.text()));
        }
        return signal;
    }

    String undefined(String name) {
        String hint = hintsLeft.getAndDecrement() > 0 ? Spelling.hint(name, definedNames()) : "";
        return "undefined signal " + Phrases.quote(name) + hint;
    }

    String name(int signal) {
        return (isImplicit(signal) ? definition(signal).name() : statements.word(statementOfSignal[signal], 0)).text();
    }

    List<String> definedNames() {
        return IntStream.range(0, definedCount)
                .filter(signal -> !isInternal(signal))
                .mapToObj(this::name)
                .toList();
    }

    boolean isImplicit(int signal) {
        return signal >= definedCount;
    }

    Word wordAt(Load load) {
        return load instanceof Load.Pin pin
                ? definition(pin.gate()).pins().get(pin.pin())
                : outputs().get(((Load.Port) load).output()).name();
    }
}
