package faultline.grammar.netlist;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BridgeKind;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Spelling;
import faultline.grammar.text.Word;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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

    private final Levels levels;

    FaultNames(SignalTable signals, Levels levels, List<Annotation> annotations) {
        this.levels = levels;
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
    public List<Defect> resolve(FaultSyntax fault) {
        Set<Defect> found = new LinkedHashSet<>();
        Set<String> expanded = new HashSet<>();
        Set<String> open = new HashSet<>();
        // A stack in place of recursion: names may refer to names to any depth. A string closes that name.
        Deque<Object> pending = new ArrayDeque<>(List.of(fault));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (next instanceof FaultSyntax.StuckAt single) {
                found.add(new StuckSite(site(single), single.value(), single.isSlow()));
            } else if (next instanceof FaultSyntax.Shorted bridge) {
                found.add(bridge(bridge));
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
        conflict(found).ifPresent(cause -> {
            throw new InputException(fault.span(), "conflicting-values", cause);
        });
        return List.copyOf(found);
    }

    /** Why no part can be taken to have all of these, if none can. */
    public Optional<String> conflict(Collection<Defect> defects) {
        Map<Site, StuckSite> lines = new HashMap<>();
        for (Defect defect : defects) {
            if (defect instanceof StuckSite line
                    && !lines.computeIfAbsent(line.site(), site -> line).equals(line)) {
                StuckSite earlier = lines.getOrDefault(line.site(), line);
                return Optional.of(
                        line.isSlow() || earlier.isSlow()
                                ? "a line has one fault at a time, so not both " + spell(earlier) + " and "
                                        + spell(line)
                                : spell(line.site()) + " cannot be stuck at both 0 and 1");
            }
        }
        return defects.stream().filter(Bridge.class::isInstance).distinct().count() > 1
                ? Optional.of("a part is taken to have one bridge at most")
                : Optional.empty();
    }

    /** Whether a signal that the bridge pulls feeds the one that pulls it, with no flip-flop between. */
    public boolean closesLoop(Bridge bridge) {
        return feeds(bridge.b(), bridge.a()) || (bridge.kind() != BridgeKind.DOM && feeds(bridge.a(), bridge.b()));
    }

    private boolean feeds(int from, int to) {
        BitSet seen = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(List.of(to));
        while (!pending.isEmpty() && pending.peek() != from) {
            int gate = pending.pop();
            for (int pin = 0; !signals.type(gate).isFlipFlop() && pin < wiring.pinCount(gate); pin++) {
                int source = wiring.source(gate, pin);
                if (levels.level(source) >= levels.level(from) && !seen.get(source)) {
                    seen.set(source);
                    pending.push(source);
                }
            }
        }
        return !pending.isEmpty();
    }

    private Bridge bridge(FaultSyntax.Shorted written) {
        Bridge bridge = Bridge.of(written.kind(), net(written.a()), net(written.b()));
        if (closesLoop(bridge)) {
            throw new InputException(
                    written.span(),
                    "bridge-loop",
                    bridge.a() == bridge.b()
                            ? "a bridge joins two signals"
                            : "this bridge closes a loop, since one of its signals feeds the other; such a part may ring or latch");
        }
        return bridge;
    }

    /** A fault as the language spells it: {@code 16/0}, {@code 11->19/1} or {@code {10/1, 16/0}}. */
    public String spell(List<? extends Defect> fault) {
        return fault.size() == 1
                ? spell(fault.get(0))
                : fault.stream().map(this::spell).collect(Collectors.joining(", ", "{", "}"));
    }

    public String spell(Defect defect) {
        if (defect instanceof Bridge bridge) {
            return bridge.kind() + "(" + spell(Site.stem(bridge.a())) + ", " + spell(Site.stem(bridge.b())) + ")";
        }
        StuckSite line = (StuckSite) defect;
        return spell(line.site()) + FaultSyntax.ending(line.value(), line.isSlow());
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
                        ? Phrases.quote(name) + " is not a fault: a fault ends in /0 or /1, or in /str or /stf"
                        : "no fault is named " + Phrases.quote(name) + Spelling.hint(name, named.keySet());
        throw new InputException(reference.span(), "undefined-fault", message);
    }

    private int net(Word name) {
        int signal = signals.require(name);
        if (signals.isInternal(signal)) {
            throw new InputException(
                    name.span(),
                    "undefined-signal",
                    Phrases.quote(name.text()) + " is a cell; name the net on one of its pins");
        }
        return signal;
    }

    private Site site(FaultSyntax.StuckAt fault) {
        int signal = net(fault.signal());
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
