package faultline.grammar.hierarchy;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Cuts the loops of a netlist with unknown values. A loop through a latch is cut at its data pin, and is no surprise. The pin at a
 * cut keeps its faults: it feeds a signal of its own, for which the unknown stands in.
 */
final class LoopCutter {
    private static final int DATA_PIN = 1;
    private static final int SIGNALS_SHOWN = 6;

    private final NetlistDraft draft;
    private final Netlist netlist;

    /** For each signal, one that stands for all that lie on a loop with it. */
    private final int[] component;

    private final IdentityHashMap<Statement, Definition> replaced = new IdentityHashMap<>();

    private LoopCutter(NetlistDraft draft, Netlist netlist) {
        this.draft = draft;
        this.netlist = netlist;
        component = new int[netlist.signalCount()];
        findComponents();
    }

    /** {@code resolve} gives the netlist of the draft as it then is. */
    static Netlist withoutLoops(NetlistDraft draft, Supplier<Netlist> resolve) {
        Netlist netlist = resolve.get();
        if (hasLoop(netlist) && new LoopCutter(draft, netlist).cutAtLatches()) {
            netlist = resolve.get();
        }
        return hasLoop(netlist) && new LoopCutter(draft, netlist).cutTheRest() ? resolve.get() : netlist;
    }

    private static boolean hasLoop(Netlist netlist) {
        return netlist.problems().stream().anyMatch(problem -> problem.code().equals("loop"));
    }

    /** Kosaraju's second pass. The first is the search that gave the netlist its order. */
    private void findComponents() {
        Arrays.fill(component, -1);
        Deque<Integer> pending = new ArrayDeque<>();
        for (int position = component.length - 1; position >= 0; position--) {
            int root = netlist.inOrder(position);
            if (component[root] < 0) {
                component[root] = root;
                pending.push(root);
            }
            while (!pending.isEmpty()) {
                int signal = pending.pop();
                for (int load = 0; load < netlist.loadCount(signal); load++) {
                    if (netlist.load(signal, load) instanceof Load.Pin pin
                            && component[pin.gate()] < 0
                            && followsItsPins(pin.gate())) {
                        component[pin.gate()] = root;
                        pending.push(pin.gate());
                    }
                }
            }
        }
    }

    private boolean followsItsPins(int gate) {
        return !netlist.type(gate).isSetByVector() && netlist.type(gate) != GateType.BROKEN;
    }

    private boolean cutAtLatches() {
        for (SpecialLogic.Latch latch : draft.latches) {
            int gate = netlist.signal(latch.signal());
            if (netlist.type(gate) == GateType.MUX && component[netlist.pinSource(gate, DATA_PIN)] == component[gate]) {
                cut(gate, DATA_PIN, instanceOf(netlist.definition(gate)));
            }
        }
        return apply();
    }

    /** In the netlist's order, only a pin that closes a loop reads a signal that comes later. */
    private boolean cutTheRest() {
        ListMultimap<Integer, Integer> nets = ArrayListMultimap.create();
        IntStream.range(0, component.length)
                .filter(signal -> !netlist.isInternal(signal))
                .forEach(signal -> nets.put(component[signal], signal));
        BitSet earlier = new BitSet();
        BitSet reported = new BitSet();
        for (int position = 0; position < component.length; position++) {
            int gate = netlist.inOrder(position);
            for (int pin = 0; pin < netlist.pinCount(gate) && followsItsPins(gate); pin++) {
                int source = netlist.pinSource(gate, pin);
                if (!earlier.get(source)) {
                    List<Integer> members = nets.get(component[gate]);
                    int named = netlist.isInternal(source) && !members.isEmpty() ? members.get(0) : source;
                    cut(gate, pin, netlist.name(named));
                    if (!reported.get(component[gate])) {
                        reported.set(component[gate]);
                        draft.warn(
                                netlist.definition(named).name().span(),
                                "cut-loop",
                                "the combinational loop through "
                                        + Phrases.firstOf(Lists.transform(members, netlist::name), SIGNALS_SHOWN)
                                        + " is cut with an unknown value");
                    }
                }
            }
            earlier.set(gate);
        }
        return apply();
    }

    private static String instanceOf(Definition gate) {
        return gate.cell() == null ? gate.name().text() : gate.cell().instance();
    }

    private void cut(int gate, int pin, String owner) {
        Definition original = netlist.definition(gate);
        String source = original.pins().get(pin).text();
        boolean isRepeated = original.pins().stream()
                        .filter(other -> other.text().equals(source))
                        .count()
                > 1;
        String label = original.cell() != null
                ? original.cell().pinNames().get(pin)
                : isRepeated ? String.valueOf(pin + 1) : "";
        int first = draft.statements.size();
        String signal = netlist.isInternal(netlist.pinSource(gate, pin))
                ? source
                : draft.behindPin(instanceOf(original), label, source, original.span());
        String standIn = draft.innerUnknown(signal + "/cut", SpecialLogic.Cause.LOOP, owner, original.span());
        draft.own(first, draft.owners.get(original.name().text()));
        draft.cuts.add(new SpecialLogic.Cut(standIn, signal));
        List<Word> pins =
                new ArrayList<>(replaced.getOrDefault(original, original).pins());
        pins.set(pin, Word.at(original.span(), standIn));
        replaced.put(
                original,
                new Definition(
                        original.name(),
                        original.type(),
                        pins,
                        original.table(),
                        original.cell(),
                        original.span(),
                        original.written()));
    }

    private boolean apply() {
        draft.statements.replaceAll(statement -> replaced.containsKey(statement) ? replaced.get(statement) : statement);
        return !replaced.isEmpty();
    }
}
