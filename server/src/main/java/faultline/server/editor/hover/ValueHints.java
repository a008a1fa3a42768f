package faultline.server.editor.hover;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.Statement;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import faultline.server.design.Design;
import faultline.server.design.SignalValues;
import faultline.server.editor.snapshot.ActiveVector;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.DocumentKind;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.ModuleView;
import faultline.server.editor.symbols.Sites;
import faultline.server.editor.symbols.Spans;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Each signal's value under the active vector, shown beside its name. */
public final class ValueHints {
    private static final int MOST_HINTS = 5_000;

    private ValueHints() {}

    /** The label is {@code 0}, or {@code 1~0} in two cycles, and then {@code →1} where the active fault changes the value. */
    public record Hint(int offset, String label) {}

    /** There are none until the file has a test or the user picks a fault, whose own test then serves. */
    public static List<Hint> in(Snapshot snapshot, Span range, Budget budget) {
        Analysis analysis = snapshot.analysis().orElse(null);
        if (analysis == null || snapshot.kind() == DocumentKind.ANNOTATIONS) {
            return List.of();
        }
        Fault fault = ActiveVector.fault(analysis, snapshot.focus()).orElse(Fault.NONE);
        ActiveVector vector = ActiveVector.of(analysis, snapshot.focus(), Optional.empty(), budget);
        return vector.isDefault() && fault.equals(Fault.NONE)
                ? List.of()
                : hints(snapshot, vector.applied(), fault, range);
    }

    private static List<Hint> hints(Snapshot snapshot, Cube vector, Fault fault, Span range) {
        Design design = snapshot.requireAnalysis().design();
        Netlist netlist = design.netlist();
        SignalValues good = design.values(vector, Fault.NONE);
        SignalValues faulty = fault.equals(Fault.NONE) ? good : design.values(vector, fault);
        Map<Integer, Hint> hints = new TreeMap<>();
        (snapshot.kind().isVerilog() ? onPins(snapshot, range) : onStatements(netlist, range))
                .limit(MOST_HINTS)
                .forEach(place -> hints.put(place.offset, hint(place.offset, Site.stem(place.signal), good, faulty)));
        // A fault on a branch shows at that pin or output only.
        for (StuckSite stuck : design.sites(fault)) {
            Word place = Sites.word(netlist, stuck.site());
            int end = snapshot.kind().isVerilog()
                    ? endOfNet(snapshot, place.span(), stuck.site().signal())
                    : place.end();
            if (range.touches(end)) {
                hints.put(end, hint(end, stuck.site(), good, faulty));
            }
        }
        return List.copyOf(hints.values());
    }

    private record Place(int offset, int signal) {}

    private static Stream<Place> onStatements(Netlist netlist, Span range) {
        return Spans.overlapping(netlist.statements(), Statement::span, range.start(), range.end()).stream()
                .map(Statement::name)
                .map(name -> new Place(name.end(), netlist.signal(name.text())));
    }

    private static Stream<Place> onPins(Snapshot snapshot, Span range) {
        Netlist netlist = snapshot.netlist();
        return ModuleView.in(snapshot, range).stream()
                .flatMap(view -> view.instancesIn(range).stream()
                        .flatMap(instance -> instance.pins().stream())
                        .map(pin ->
                                new Place(pin.net().end(), view.signal(pin.net().text()))))
                .filter(place -> place.signal != Netlist.NO_SIGNAL
                        && !netlist.isClockOnly(place.signal)
                        && !netlist.supplies().containsKey(place.signal));
    }

    /** Negative if the pin's text shows another copy of its module. */
    private static int endOfNet(Snapshot snapshot, Span pin, int signal) {
        return onPins(snapshot, pin)
                .filter(place -> place.signal == signal && pin.touches(place.offset))
                .mapToInt(Place::offset)
                .findFirst()
                .orElse(-1);
    }

    private static Hint hint(int offset, Site site, SignalValues good, SignalValues faulty) {
        return new Hint(offset, good.text(site) + (good.at(site) == faulty.at(site) ? "" : "→" + faulty.at(site)));
    }
}
