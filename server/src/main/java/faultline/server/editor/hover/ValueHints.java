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
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.Sites;
import faultline.server.editor.symbols.Spans;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Each signal's value under the active vector, shown beside its name. */
public final class ValueHints {
    private static final int MOST_HINTS = 5_000;

    private ValueHints() {}

    /** The label is {@code 0}, or {@code 1~0} in two cycles, and then {@code →1} where the active fault changes the value. */
    public record Hint(int offset, String label) {}

    /** There are none until the file has a test or the user picks a fault, whose own test then serves. */
    public static List<Hint> in(Snapshot snapshot, Span range, Budget budget) {
        Analysis analysis = snapshot.analysis().orElse(null);
        if (analysis == null) {
            return List.of();
        }
        Fault fault = ActiveVector.fault(analysis, snapshot.focus()).orElse(Fault.NONE);
        ActiveVector vector = ActiveVector.of(analysis, snapshot.focus(), Optional.empty(), budget);
        return vector.isDefault() && fault.equals(Fault.NONE)
                ? List.of()
                : hints(analysis.design(), vector.applied(), fault, range);
    }

    private static List<Hint> hints(Design design, Cube vector, Fault fault, Span range) {
        Netlist netlist = design.netlist();
        SignalValues good = design.values(vector, Fault.NONE);
        SignalValues faulty = fault.equals(Fault.NONE) ? good : design.values(vector, fault);
        Map<Integer, Hint> hints = new TreeMap<>();
        Spans.overlapping(netlist.statements(), Statement::span, range.start(), range.end()).stream()
                .limit(MOST_HINTS)
                .map(Statement::name)
                .forEach(name -> {
                    hints.put(name.end(), hint(name, Site.stem(netlist.signal(name.text())), good, faulty));
                });
        // A fault on a branch shows at that pin or output only.
        for (StuckSite stuck : design.sites(fault)) {
            Word place = Sites.word(netlist, stuck.site());
            if (range.touches(place.end())) {
                hints.put(place.end(), hint(place, stuck.site(), good, faulty));
            }
        }
        return List.copyOf(hints.values());
    }

    private static Hint hint(Word name, Site site, SignalValues good, SignalValues faulty) {
        return new Hint(name.end(), good.text(site) + (good.at(site) == faulty.at(site) ? "" : "→" + faulty.at(site)));
    }
}
