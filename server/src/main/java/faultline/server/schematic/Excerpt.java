package faultline.server.schematic;

import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The signals that a picture draws. When they do not all fit, the marked sites come first, then a path of each fault to
 * an output, and then the rest of the faults' effects and the cone share what room is left.
 */
final class Excerpt {
    private static final int GATES_PER_EXPANSION = 12;
    /** Layout time grows with the wires, so very wide gates use up the room sooner. */
    private static final int PINS_PER_GATE = 6;

    /** In a larger picture an input is a label at each use: its wires would cross everything else. */
    private static final int MOST_GATES_IF_SMALL = 40;

    private final Netlist netlist;
    private final boolean onlyMarks;
    private final NetlistCones cones;
    private final Set<Integer> drawn = new LinkedHashSet<>();
    private final BitSet wanted = new BitSet();
    private final BitSet followedForward = new BitSet();
    private int gates;
    private int pins;
    private int loneSources;

    Excerpt(Netlist netlist, View view, Overlay overlay) {
        this.netlist = netlist;
        this.cones = new NetlistCones(netlist);
        onlyMarks = view.scope() == View.Scope.MARKS;
        int limit = Math.min(view.gateLimit(), onlyMarks ? MOST_GATES_IF_SMALL : View.MOST_GATES);
        List<Integer> marked =
                overlay.markedSites().stream().flatMap(this::around).toList();
        List<FaultPath> paths = overlay.followed().stream()
                .map(fault -> new FaultPath(netlist, overlay, fault))
                .toList();
        List<Integer> effect = withElements(
                paths.stream().flatMap(path -> path.touched().stream()).toList());
        paths.forEach(path -> path.spreading().forEach(followedForward::set));
        if (onlyMarks) {
            takePaths(paths, marked, limit);
        } else {
            List<Integer> scope = scope(view, marked);
            if (view.signal().isPresent()) {
                take(scope.subList(0, Math.min(1, scope.size())), limit);
            }
            take(marked, limit);
            paths.forEach(path -> take(withElements(path.shortestToResponse()), limit));
            take(effect, (gates + limit) / 2);
            take(scope, limit);
            take(effect, limit);
        }
        view.expansions().forEach(this::expand);
    }

    /** One whole path comes before the other marks. An effect that reaches no output is followed to where it is blocked. */
    private void takePaths(List<FaultPath> paths, List<Integer> marked, int limit) {
        for (FaultPath path : paths) {
            List<Integer> shortest = path.shortestToResponse();
            take(withElements(shortest.isEmpty() ? path.touched() : shortest), limit);
            take(marked, limit);
        }
        take(marked, limit);
    }

    /** An input that feeds only gates is drawn with them. */
    private List<Integer> withElements(List<Integer> signals) {
        return signals.stream()
                .filter(signal -> cones.isGate(signal) || standsAlone(signal))
                .toList();
    }

    boolean isSmall() {
        return gates <= MOST_GATES_IF_SMALL;
    }

    boolean hasInputWires() {
        return isSmall() && !onlyMarks;
    }

    /** The gates, and those inputs, flip-flops and constants that are to be seen even if they feed no drawn gate. */
    Set<Integer> signals() {
        return drawn;
    }

    int gateCount() {
        return gates;
    }

    /** How many gates the picture would have without a limit. */
    int wantedGateCount() {
        return (int) wanted.stream().filter(cones::isGate).count();
    }

    /** Whether the picture set out to show what the signal feeds, so that a missing load deserves a marker. */
    boolean followsForward(int signal) {
        return followedForward.get(signal);
    }

    private List<Integer> scope(View view, List<Integer> marked) {
        if (view.scope() == View.Scope.CIRCUIT) {
            followedForward.set(0, netlist.signalCount());
            List<Integer> nearMarks = NetlistCones.walk(
                    Stream.concat(view.signal().stream().boxed(), marked.stream())
                            .toList(),
                    s -> IntStream.concat(cones.sources(s).filter(cones::isGate), cones.sinks(s)));
            return Stream.concat(nearMarks.stream(), cones.everything().stream())
                    .filter(signal -> cones.isGate(signal) || standsAlone(signal))
                    .toList();
        }
        int signal = view.signal().orElseThrow();
        if (view.scope() == View.Scope.FAN_OUT) {
            List<Integer> cone = NetlistCones.walk(List.of(signal), cones::sinks);
            cone.forEach(followedForward::set);
            return cone;
        }
        // A flip-flop's cone is that of what it captures.
        int root = !cones.isGate(signal) && netlist.pinCount(signal) > 0 ? netlist.pinSource(signal, 0) : signal;
        return NetlistCones.walk(List.of(root), this::sourceGates);
    }

    /** Whether a source needs a place of its own: it is unused, or a response bit shows it directly. */
    private boolean standsAlone(int source) {
        return netlist.loadCount(source) == 0 || cones.loads(source).stream().anyMatch(cones::isObserved);
    }

    private IntStream sourceGates(int signal) {
        return cones.sources(signal).filter(cones::isGate);
    }

    /** A site's signal, and for a branch the gate that it feeds. */
    private Stream<Integer> around(Site site) {
        if (!site.isStem()
                && netlist.load(site.signal(), site.load()) instanceof Load.Pin pin
                && cones.isGate(pin.gate())) {
            return withElements(List.of(site.signal(), pin.gate())).stream();
        }
        List<Integer> own = withElements(List.of(site.signal()));
        return own.isEmpty() ? cones.sinks(site.signal()).limit(1).boxed() : own.stream();
    }

    private void expand(View.Expansion expansion) {
        IntFunction<IntStream> next = expansion.forward() ? cones::sinks : this::sourceGates;
        int limit = Math.min(gates + GATES_PER_EXPANSION, View.MOST_GATES);
        for (int signal : NetlistCones.walk(List.of(expansion.signal()), next)) {
            if (add(signal, limit, View.MOST_GATES)) {
                wanted.set(signal);
                followedForward.set(signal, expansion.forward() || followedForward.get(signal));
            }
        }
    }

    private void take(List<Integer> signals, int limit) {
        for (int signal : signals) {
            wanted.set(signal);
            add(signal, limit, limit);
        }
    }

    private boolean add(int signal, int gateLimit, int sizeLimit) {
        if (drawn.contains(signal)) {
            return true;
        }
        if (cones.isGate(signal) && gates < gateLimit && pins < sizeLimit * PINS_PER_GATE) {
            gates++;
            pins += Math.min(netlist.pinCount(signal), Elements.MOST_PINS);
        } else if (!cones.isGate(signal) && loneSources < sizeLimit) {
            loneSources++;
        } else {
            return false;
        }
        return drawn.add(signal);
    }
}
