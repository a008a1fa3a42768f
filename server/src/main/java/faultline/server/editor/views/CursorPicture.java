package faultline.server.editor.views;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.server.design.Design;
import faultline.server.editor.snapshot.ActiveVector;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.jobs.Constraints;
import faultline.server.schematic.Overlay;
import faultline.server.schematic.Schematic;
import faultline.server.schematic.Stimulus;
import faultline.server.schematic.View;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The schematic for a cursor. What the cursor is on wins over what was chosen by command. */
public final class CursorPicture {
    /** A picture does not wait long for a test of a hard fault, or for a diagnosis. */
    private static final Duration PATIENCE = Duration.ofMillis(500);

    private final Snapshot snapshot;
    private final Netlist netlist;
    private final Query query;
    private final CursorSubject pointed;

    /**
     * What the view asks for.
     *
     * @param faults two faults to compare, or none
     * @param expansions those of signals that no longer exist are ignored, as are faults and parts
     */
    public record Query(
            int offset,
            View.Scope scope,
            int gateLimit,
            List<Expansion> expansions,
            List<String> faults,
            Optional<String> part) {}

    public record Expansion(String signal, boolean forward) {}

    private CursorPicture(Snapshot snapshot, Query query) {
        this.snapshot = snapshot;
        this.netlist = snapshot.netlist();
        this.query = query;
        pointed = CursorSubject.at(netlist, query.offset());
    }

    public static Schematic draw(Snapshot snapshot, Query query, Budget budget) {
        CursorPicture picture = new CursorPicture(snapshot, query);
        Overlay overlay = snapshot.analysis()
                .map(analysis -> picture.overlay(analysis, budget))
                .orElse(Overlay.NONE);
        return new Schematic(picture.netlist, picture.view(), overlay, budget::isCancelled);
    }

    private View view() {
        int limit = Math.max(1, query.gateLimit());
        View view;
        if (pointed.signal().isEmpty() || query.scope() == View.Scope.CIRCUIT) {
            view = new View(pointed.signal(), View.Scope.CIRCUIT, limit, List.of());
        } else if (query.scope() == View.Scope.FAN_OUT) {
            view = new View(pointed.signal(), View.Scope.FAN_OUT, limit, List.of());
        } else {
            view = View.cone(netlist, pointed.signal().getAsInt(), limit);
        }
        return view.expandedBy(query.expansions().stream()
                .map(expansion -> new View.Expansion(netlist.signal(expansion.signal()), expansion.forward()))
                .filter(expansion -> expansion.signal() != Netlist.NO_SIGNAL)
                .toList());
    }

    private Overlay overlay(Analysis analysis, Budget budget) {
        List<Fault> faults = faults(analysis);
        Overlay overlay =
                stimulus(analysis, faults, budget.withTimeLimit(PATIENCE)).simulate(analysis.design(), faults, budget);
        return pointed.part()
                .or(query::part)
                .flatMap(part -> suspects(analysis, part))
                .map(overlay::with)
                .orElse(overlay);
    }

    /** Absent while the part is being diagnosed. The view asks again when that is done. */
    private static Optional<Overlay.Suspects> suspects(Analysis analysis, String part) {
        return analysis.parts()
                .await(PATIENCE)
                .map(parts -> parts.get(part))
                .map(findings -> new Overlay.Suspects(
                        part,
                        findings.sets().stream()
                                .flatMap(set -> analysis.design().sites(set).stream())
                                .distinct()
                                .toList(),
                        findings.isComplete()));
    }

    private List<Fault> faults(Analysis analysis) {
        Design design = analysis.design();
        if (!pointed.faults().isEmpty()) {
            return pointed.faults().stream().map(design::fault).toList();
        }
        try {
            if (!query.faults().isEmpty()) {
                return query.faults().stream().limit(2).map(design::fault).toList();
            }
        } catch (InputException removedByAnEdit) {
            return List.of();
        }
        return ActiveVector.fault(analysis, snapshot.focus()).stream().toList();
    }

    /** The cursor's vector, else the chosen test, else one that shows the faults, else the default test. */
    private Stimulus stimulus(Analysis analysis, List<Fault> faults, Budget budget) {
        boolean testIsChosen =
                snapshot.focus().test().flatMap(analysis.design()::testLine).isPresent();
        return pointed.vector(analysis.design())
                .or(() -> testIsChosen || faults.isEmpty()
                        ? Optional.empty()
                        : Stimulus.showing(analysis.design(), analysis.tests(), faults, budget))
                .or(() ->
                        ActiveVector.test(analysis, snapshot.focus()).map(test -> Stimulus.of(analysis.design(), test)))
                .orElseGet(() -> zeros(analysis, budget));
    }

    private static Stimulus zeros(Analysis analysis, Budget budget) {
        Cube free = analysis.design().vectors().unspecified();
        Cube filled = Constraints.filledWithZeros(analysis.design(), free, budget);
        return filled.equals(free.filled(false))
                ? new Stimulus("all zeros", filled)
                : Stimulus.named(analysis.design(), "an allowed vector", filled);
    }
}
