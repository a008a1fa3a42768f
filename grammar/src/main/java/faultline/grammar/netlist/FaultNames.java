package faultline.grammar.netlist;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Spelling;
import faultline.grammar.text.Word;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns faults as people write them into sites, and back. What cannot be resolved is an {@link InputException}. */
public final class FaultNames {
    private static final String OUTPUT = "OUTPUT";
    private static final int BRANCHES_SHOWN = 6;

    private final SignalTable signals;
    private final Wiring wiring;
    private final Map<String, FaultSyntax> named = new LinkedHashMap<>();

    FaultNames(SignalTable signals, List<Annotation> annotations) {
        this.signals = signals;
        this.wiring = signals.wiring();
        for (Annotation annotation : annotations) {
            if (annotation instanceof Annotation.FaultName fault) {
                named.putIfAbsent(fault.name().text(), fault.fault());
            }
        }
    }

    /** The signal that an annotation or an argument names. */
    public int signal(Word name) {
        return signals.require(name);
    }

    /** Whether the word after the arrow stands for an output, as {@code OUTPUT} and {@code a_PO} may, and is no signal. */
    public boolean endsAtOutput(FaultSyntax.StuckAt fault) {
        Word sink = fault.sink();
        return sink != null && meansOutput(signals.find(fault.signal().text()), sink);
    }

    /** The single faults that are present at once, each listed once. */
    public List<StuckSite> resolve(FaultSyntax fault) {
        Map<Site, Boolean> values = new LinkedHashMap<>();
        Set<String> expanded = new HashSet<>();
        Set<String> open = new HashSet<>();
        // A stack in place of recursion: names may refer to names to any depth. A string closes that name.
        Deque<Object> pending = new ArrayDeque<>(List.of(fault));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (next instanceof FaultSyntax.StuckAt single) {
                Boolean earlier = values.put(site(single), single.value());
                if (earlier != null && earlier != single.value()) {
                    throw new InputException(
                            fault.span(),
                            "conflicting-values",
                            spell(site(single)) + " cannot be stuck at both 0 and 1");
                }
            } else if (next instanceof FaultSyntax.Multiple multiple) {
                for (int i = multiple.members().size() - 1; i >= 0; i--) {
                    pending.push(multiple.members().get(i));
                }
            } else if (next instanceof FaultSyntax.Reference reference) {
                String name = reference.name().text();
                if (open.contains(name)) {
                    throw new InputException(
                            fault.span(), "circular-fault", "fault " + Phrases.quote(name) + " is defined by itself");
                }
                if (expanded.add(name)) {
                    open.add(name);
                    pending.push(name);
                    pending.push(definitionOf(reference));
                }
            } else {
                open.remove((String) next);
            }
        }
        return values.entrySet().stream()
                .map(entry -> new StuckSite(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** A fault as the language spells it: {@code 16/0}, {@code 11->19/1} or {@code {10/1, 16/0}}. */
    public String spell(List<StuckSite> fault) {
        return fault.size() == 1
                ? spell(fault.get(0))
                : fault.stream().map(this::spell).collect(Collectors.joining(", ", "{", "}"));
    }

    public String spell(StuckSite fault) {
        return spell(fault.site()) + (fault.value() ? "/1" : "/0");
    }

    public String spell(Site site) {
        String stem = Quoting.name(signals.originalName(site.signal()));
        return site.isStem() ? stem : stem + "->" + spellSink(site.signal(), site.load());
    }

    private String spellSink(int signal, int index) {
        Load load = wiring.load(signal, index);
        // A signal's loads on one gate are neighbours, and so are its outputs.
        boolean repeated = sameSink(signal, load, index - 1) || sameSink(signal, load, index + 1);
        if (load instanceof Load.Pin pin) {
            String sink = sinkName(pin);
            String quoted = sink.equals(OUTPUT) ? Quoting.quote(sink) : Quoting.name(sink);
            return cellPin(pin).isPresent() || repeated
                    ? quoted + "(" + Quoting.name(pinLabel(signal, index)) + ")"
                    : quoted;
        }
        return repeated ? OUTPUT + "(" + pinLabel(signal, index) + ")" : OUTPUT;
    }

    private boolean sameSink(int signal, Load load, int otherIndex) {
        if (otherIndex < 0 || otherIndex >= wiring.loadCount(signal)) {
            return false;
        }
        Load other = wiring.load(signal, otherIndex);
        return load instanceof Load.Pin pin
                ? other instanceof Load.Pin otherPin && otherPin.gate() == pin.gate()
                : other instanceof Load.Port;
    }

    private String sinkName(Load.Pin pin) {
        Cell cell = signals.definition(pin.gate()).cell();
        return cell != null ? cell.instance() : signals.originalName(pin.gate());
    }

    private Optional<String> cellPin(Load.Pin pin) {
        return Optional.ofNullable(signals.definition(pin.gate()).cell())
                .map(cell -> cell.pinNames().get(pin.pin()))
                .filter(name -> !name.isEmpty());
    }

    /** What tells a load from others on the same sink: a cell's pin, a pin's number, or which repeat of an output. */
    private String pinLabel(int signal, int index) {
        Load load = wiring.load(signal, index);
        if (load instanceof Load.Pin pin) {
            return cellPin(pin).orElse(String.valueOf(pin.pin() + 1));
        }
        int repeat = 1;
        while (sameSink(signal, load, index - repeat)) {
            repeat++;
        }
        return String.valueOf(repeat);
    }

    private FaultSyntax definitionOf(FaultSyntax.Reference reference) {
        String name = reference.name().text();
        FaultSyntax definition = named.get(name);
        if (definition != null) {
            return definition;
        }
        String message = signals.find(name) != Netlist.NO_SIGNAL
                ? Phrases.quote(name) + " is a signal; a fault on it is " + name + "/0 or " + name + "/1"
                : name.contains("/")
                        ? Phrases.quote(name) + " is not a fault: a fault ends in /0 or /1"
                        : "no fault is named " + Phrases.quote(name) + Spelling.hint(name, named.keySet());
        throw new InputException(reference.span(), "undefined-fault", message);
    }

    private Site site(FaultSyntax.StuckAt fault) {
        int signal = signals.require(fault.signal());
        if (signals.isInternal(signal)) {
            throw new InputException(
                    fault.signal().span(),
                    "undefined-signal",
                    Phrases.quote(fault.signal().text()) + " is a cell; name the net on one of its pins");
        }
        Word sink = fault.sink();
        if (sink == null) {
            return Site.stem(signal);
        }
        Word pin = fault.pin();
        List<Integer> matches = loadsOn(signal, sink).stream()
                .filter(load -> pin == null || pinLabel(signal, load).equals(pin.text()))
                .toList();
        if (matches.size() == 1) {
            return wiring.siteFeeding(wiring.load(signal, matches.get(0)));
        }
        String name = Phrases.quote(fault.signal().text());
        if (matches.isEmpty()) {
            List<Integer> all = loads(signal, load -> true);
            String target = Phrases.quote(sink.text() + (pin == null ? "" : "(" + pin.text() + ")"));
            throw new InputException(
                    fault.span(),
                    "no-such-branch",
                    name + " does not feed " + target + "; it feeds "
                            + (all.isEmpty() ? "nothing" : sinks(signal, all)));
        }
        throw new InputException(
                fault.span(),
                "ambiguous-branch",
                name + " feeds " + Phrases.quote(sink.text()) + " more than once; choose from "
                        + sinks(signal, matches));
    }

    private List<Integer> loadsOn(int signal, Word sink) {
        return meansOutput(signal, sink) ? loads(signal, load -> load instanceof Load.Port) : pinsOf(signal, sink);
    }

    /** {@code OUTPUT} is a keyword in any letter case, unless a gate that the signal feeds is spelled that way. */
    private boolean meansOutput(int signal, Word sink) {
        if (sink.isQuoted() || sink.text().equals(OUTPUT) || signal == Netlist.NO_SIGNAL) {
            return !sink.isQuoted() && sink.text().equals(OUTPUT);
        }
        // Atalanta puts a buffer a_PO behind the output a.
        return (sink.text().equalsIgnoreCase(OUTPUT) || sink.text().equals(signals.name(signal) + "_PO"))
                && pinsOf(signal, sink).isEmpty();
    }

    private List<Integer> pinsOf(int signal, Word sink) {
        int gate = signals.find(sink.text());
        return loads(
                signal,
                load -> load instanceof Load.Pin pin
                        && (pin.gate() == gate || sinkName(pin).equals(sink.text())));
    }

    private List<Integer> loads(int signal, Predicate<Load> wanted) {
        return IntStream.range(0, wiring.loadCount(signal))
                .filter(index -> wanted.test(wiring.load(signal, index)))
                .boxed()
                .toList();
    }

    private String sinks(int signal, List<Integer> loads) {
        return Phrases.firstOf(
                loads.stream().map(load -> spellSink(signal, load)).toList(), BRANCHES_SHOWN);
    }
}
