package faultline.server.editor.views;

import faultline.grammar.netlist.Netlist;
import faultline.server.design.Design;
import faultline.server.editor.snapshot.ActiveVector;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.VerilogName;
import faultline.server.jobs.DiagnoseJob;
import faultline.server.schematic.Overlay;
import faultline.server.schematic.Schematic;
import faultline.server.schematic.Stimulus;
import faultline.server.schematic.View;
import faultline.solver.circuit.Cube;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The schematic of a document: the signal at the cursor says which gates, and the focus what is shown on them. */
public record CursorPicture(Schematic schematic, View.Scope scope, Optional<String> test) {
    /** A picture does not wait long for a test of a hard fault, or for a diagnosis. */
    private static final Duration PATIENCE = Duration.ofMillis(500);

    /** In a larger circuit, marks are lost among the other gates. */
    private static final int MOST_GATES_AROUND_MARKS = 50;

    /** Each costs a simulation, and adds a path to the picture. */
    private static final int MOST_EXPLANATIONS_FOLLOWED = 8;

    /**
     * What the view asks for.
     *
     * @param marksCameLast whether the user has chosen marks since the cursor last moved to a signal
     * @param expansions those of signals that no longer exist are ignored
     */
    public record Query(
            int offset, View.Scope scope, boolean marksCameLast, int gateLimit, List<Expansion> expansions) {}

    public record Expansion(String signal, boolean forward) {}

    public static CursorPicture draw(Snapshot snapshot, Query query, Budget budget) {
        Overlay overlay = Overlay.NONE;
        Optional<String> test = Optional.empty();
        if (snapshot.analysis().isPresent()) {
            Analysis analysis = snapshot.requireAnalysis();
            ActiveVector vector =
                    ActiveVector.of(analysis, snapshot.focus(), Optional.empty(), budget.withTimeLimit(PATIENCE));
            overlay = stimulus(analysis.design(), vector)
                    .simulate(analysis.design(), ActiveVector.faults(analysis, snapshot.focus()), budget);
            overlay = snapshot.focus()
                    .marks()
                    .part()
                    .flatMap(part -> suspects(analysis, part, vector.applied()))
                    .map(overlay::with)
                    .orElse(overlay);
            test = vector.test()
                    .map(given -> analysis.isInline(given) ? given.name() : "pattern " + given.name())
                    .or(() -> Optional.of(vector.description()).filter(name -> !name.isEmpty()));
        }
        View view = view(snapshot, query, overlay.hasMarks());
        return new CursorPicture(
                new Schematic(snapshot.netlist(), view, overlay, budget::isCancelled), view.scope(), test);
    }

    private static View view(Snapshot snapshot, Query query, boolean hasMarks) {
        Netlist netlist = snapshot.netlist();
        int limit = Math.max(1, query.gateLimit());
        OptionalInt signal = snapshot.kind().isVerilog()
                ? VerilogName.at(snapshot, query.offset()).stream()
                        .mapToInt(VerilogName::signal)
                        .filter(named -> named != Netlist.NO_SIGNAL)
                        .findFirst()
                : CursorSubject.at(netlist, query.offset()).signal();
        boolean isLarge = netlist.signalCount() - netlist.ports().vectorWidth() > MOST_GATES_AROUND_MARKS;
        boolean onlyMarks = query.scope() == View.Scope.MARKS
                || (isLarge && query.scope() != View.Scope.CIRCUIT && (signal.isEmpty() || query.marksCameLast()));
        View view;
        if (hasMarks && onlyMarks) {
            view = new View(OptionalInt.empty(), View.Scope.MARKS, limit, List.of());
        } else if (signal.isEmpty() || query.scope() == View.Scope.CIRCUIT) {
            view = new View(signal, View.Scope.CIRCUIT, limit, List.of());
        } else if (query.scope() == View.Scope.FAN_OUT) {
            view = new View(signal, View.Scope.FAN_OUT, limit, List.of());
        } else {
            view = View.cone(netlist, signal.getAsInt(), limit);
        }
        return view.expandedBy(query.expansions().stream()
                .map(expansion -> new View.Expansion(netlist.signal(expansion.signal()), expansion.forward()))
                .filter(expansion -> expansion.signal() != Netlist.NO_SIGNAL)
                .toList());
    }

    /** Absent while the part is being diagnosed. The view asks again when that is done. */
    private static Optional<Overlay.Suspects> suspects(Analysis analysis, String part, Cube vector) {
        Design design = analysis.design();
        return analysis.parts()
                .await(PATIENCE)
                .map(parts -> parts.get(part))
                .map(findings -> new Overlay.Suspects(
                        part,
                        findings.sets().stream()
                                .flatMap(set -> design.defects(set).stream())
                                .distinct()
                                .toList(),
                        DiagnoseJob.suspects(findings).stream()
                                .limit(MOST_EXPLANATIONS_FOLLOWED)
                                .map(set -> new Overlay.Injected(design.defects(set), design.values(vector, set)))
                                .toList(),
                        findings.isComplete()));
    }

    private static Stimulus stimulus(Design design, ActiveVector vector) {
        if (vector.isDefault()) {
            return vector.applied().equals(vector.cube().filled(false))
                    ? new Stimulus("all zeros", vector.applied())
                    : Stimulus.named(design, "an allowed vector", vector.applied());
        }
        return vector.test()
                .map(test -> Stimulus.of(design, test))
                .orElseGet(() -> Stimulus.named(design, vector.description(), vector.cube()));
    }
}
