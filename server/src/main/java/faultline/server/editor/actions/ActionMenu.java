package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.editor.snapshot.ActiveVector;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.DocumentKind;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.Sites;
import faultline.server.editor.symbols.Symbol;
import faultline.server.jobs.Coverage;
import faultline.solver.fault.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The actions in the menu at the cursor. Listing them takes no solver work. */
public final class ActionMenu {
    public static final List<Integer> USUAL_DETECTIONS = List.of(2, 3, 5, 10);

    static final Action HIDE_FAULT = new Action("Hide the active fault", Action.Kind.SET_ACTIVE_FAULT, Map.of());
    private static final int MOST_PARTNERS = 3;

    private ActionMenu() {}

    public static List<Action> at(Snapshot snapshot, Span range) {
        Analysis analysis = snapshot.analysis().orElse(null);
        if (analysis == null) {
            return List.of();
        } else if (snapshot.kind().isVerilog()) {
            return ModuleActions.at(snapshot, analysis.design(), range);
        }
        Netlist netlist = snapshot.netlist();
        List<Action> actions = new ArrayList<>();
        Optional<Annotation> annotation = Occurrences.annotationAt(netlist, range.start());
        if (annotation.isEmpty()) {
            onGate(analysis, range.start()).ifPresent(actions::add);
        }
        List<String> faults = analysis.design().names(faultsAt(analysis.design(), range));
        faults.forEach(fault -> actions.add(Action.generateTest(List.of(fault)).titled("Generate test for " + fault)));
        actions.addAll(pairs(snapshot, analysis, range, faults));
        faults.forEach(fault -> actions.add(Action.showFault(fault).titled("Show the effect of " + fault)));
        if (annotation.orElse(null) instanceof Annotation.Test test) {
            actions.addAll(onTest(test));
        }
        annotation.stream()
                .flatMap(line -> Occurrences.in(snapshot.netlist(), line).stream())
                .filter(name -> name.kind() == Symbol.Kind.PART)
                .forEach(part -> actions.addAll(onPart(part.word().text())));
        if (annotation.isEmpty() && Sites.at(netlist, range.start()).isPresent()) {
            actions.add(Action.openHover("Open the dependency sets in full", range.start()));
        }
        if (snapshot.focus().fault().isPresent()) {
            actions.add(HIDE_FAULT);
        }
        return actions.stream().distinct().toList();
    }

    /** These are about the file, wherever the cursor is. An editor that may not be able to ask gets each answer as an action. */
    public static List<Action> onFile(Snapshot snapshot, boolean canAsk) {
        Netlist netlist = snapshot.netlist();
        boolean hasTests = !netlist.annotations(Annotation.Test.class).isEmpty()
                || !netlist.annotations(Annotation.Patterns.class).isEmpty();
        List<Action> actions = new ArrayList<>();
        if (hasTests && netlist.hasCircuit()) {
            actions.add(Action.updateTests(Action.UPDATE));
        }
        if (!netlist.isSolvable()) {
            return actions;
        }
        for (SetKind kind : SetKind.values()) {
            if (kind == SetKind.N_DETECT && !canAsk) {
                USUAL_DETECTIONS.forEach(
                        n -> actions.add(Action.generateTests("Generate a " + n + "-detect test set", kind)
                                .with("n", n)));
            } else {
                actions.add(Action.generateTests("Generate " + kind.description(), kind));
            }
        }
        if (hasTests && !canAsk) {
            actions.add(Action.generateTests("Replace the tests with a smallest set", SetKind.SMALLEST)
                    .with("accept", true));
        }
        if (!netlist.soundAnnotations(Annotation.Test.class).isEmpty()) {
            actions.add(new Action("Drop the tests that add nothing", Action.Kind.DROP_TESTS, Map.of()));
        }
        if (snapshot.kind() == DocumentKind.VERILOG
                && netlist.ports().flipFlopCount() > 0
                && netlist.soundAnnotations(Annotation.Chain.class).isEmpty()) {
            actions.add(new Action("Insert scan", Action.Kind.INSERT_SCAN, Map.of()));
        }
        actions.add(new Action("Inject a secret fault into a virtual part", Action.Kind.INJECT_FAULT, Map.of()));
        return actions;
    }

    private static List<Action> onTest(Annotation.Test test) {
        String name = test.name().text();
        List<Action> actions =
                new ArrayList<>(List.of(Action.onTest("Make active", Action.Kind.SET_ACTIVE_TEST, name)));
        actions.add(Action.onTest("Shorten", Action.Kind.SHORTEN_TEST, name));
        if (test.response() == null) {
            actions.add(Action.onTest("Add response", Action.Kind.ADD_RESPONSE, name));
        }
        return actions;
    }

    static List<Action> onPart(String part) {
        return List.of(Action.diagnose(part), Action.nextTest(part));
    }

    /** The faults on a gate's line that the tests miss. */
    static List<String> missedAt(Design design, Coverage coverage, int gate) {
        return design.names(Sites.ofGate(design.netlist(), gate).stream()
                .flatMap(site -> design.faultsAt(site).stream())
                .filter(coverage::misses)
                .toList());
    }

    private static Optional<Action> onGate(Analysis analysis, int offset) {
        Design design = analysis.design();
        return Occurrences.statementAt(design.netlist(), offset)
                .filter(Definition.class::isInstance)
                .map(gate -> design.netlist().signal(gate.name().text()))
                .flatMap(gate -> analysis.coverage()
                        .latest()
                        .flatMap(coverage ->
                                missedAt(design, coverage, gate).stream().findFirst()))
                .map(fault -> Action.generateTest(List.of(fault)).titled("Generate test for " + fault));
    }

    /** The first two that the range touches in annotations, or else both faults of the statement's site. */
    private static List<Fault> faultsAt(Design design, Span range) {
        Netlist netlist = design.netlist();
        List<FaultSyntax> written = Sites.writtenFaults(netlist, range);
        if (!written.isEmpty()
                || Occurrences.annotationAt(netlist, range.start()).isPresent()) {
            return written.stream().map(design::fault).distinct().limit(2).toList();
        }
        return Occurrences.statementAt(netlist, range.start())
                .flatMap(statement -> Sites.at(netlist, range.start())
                        .or(() -> Sites.at(netlist, statement.name().start())))
                .map(site -> design.faultsAt(site))
                .orElse(List.of());
    }

    /** Pairs of the faults in the selection or on the line, and of those at the cursor with the active fault. */
    private static List<Action> pairs(Snapshot snapshot, Analysis analysis, Span range, List<String> atCursor) {
        Design design = analysis.design();
        Netlist netlist = design.netlist();
        List<FaultSyntax> selected = Sites.writtenFaults(netlist, range);
        List<FaultSyntax> onLine = Occurrences.annotationAt(netlist, range.start())
                .map(line -> Sites.writtenFaults(netlist, line.span()))
                .orElse(List.of());
        List<String> written = Stream.concat(selected.stream(), (selected.size() > 1 ? selected : onLine).stream())
                .map(design::fault)
                .distinct()
                .limit(MOST_PARTNERS + 1)
                .map(design::name)
                .toList();
        Stream<Action> withActive = ActiveVector.fault(analysis, snapshot.focus()).map(design::name).stream()
                .flatMap(active -> atCursor.stream()
                        .filter(fault -> !fault.equals(active))
                        .map(fault -> Action.differentiate(fault, active)));
        return Stream.concat(
                        written.stream().skip(1).map(other -> Action.differentiate(written.get(0), other)), withActive)
                .distinct()
                .toList();
    }
}
