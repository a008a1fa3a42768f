package faultline.server.analysis.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.Span;
import faultline.server.analysis.design.Design;
import faultline.server.analysis.editor.Analysis;
import faultline.server.analysis.editor.Coverage;
import faultline.server.analysis.editor.Occurrences;
import faultline.server.analysis.editor.Sites;
import faultline.server.analysis.editor.Snapshot;
import faultline.solver.circuit.Fault;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The actions in the menu at the cursor. Listing them takes no solver work. */
public final class Offers {
    private Offers() {}

    public static List<Action> at(Snapshot snapshot, Span range) {
        Analysis analysis = snapshot.analysis().orElse(null);
        if (analysis == null) {
            return List.of();
        }
        Netlist netlist = snapshot.netlist();
        List<Action> actions = new ArrayList<>();
        Optional<Annotation> annotation = Occurrences.annotationAt(netlist, range.start());
        List<FaultSyntax> written = Sites.writtenFaults(netlist, range);
        if (!written.isEmpty()) {
            Design design = analysis.design();
            actions.addAll(onFaults(design.names(
                    written.stream().map(design::fault).distinct().limit(2).toList())));
        } else if (annotation.isEmpty()) {
            actions.addAll(onStatement(analysis, range.start()));
        }
        if (annotation.orElse(null) instanceof Annotation.Test test) {
            actions.addAll(onTest(test, false));
        }
        if (snapshot.focus().fault().isPresent()) {
            actions.add(new Action("Hide the active fault", Action.Kind.SET_ACTIVE_FAULT, Map.of()));
        }
        return actions;
    }

    /** These are about the file, wherever the cursor is. */
    public static List<Action> onFile(Snapshot snapshot) {
        if (!snapshot.netlist().hasCircuit()) {
            return List.of();
        }
        List<Action> actions = new ArrayList<>();
        for (SetKind kind : SetKind.values()) {
            actions.add(Action.generateTests("Generate " + kind.description(), kind));
        }
        if (!snapshot.netlist().soundAnnotations(Annotation.Test.class).isEmpty()) {
            actions.add(new Action("Drop the tests that add nothing", Action.Kind.DROP_TESTS, Map.of()));
        }
        return actions;
    }

    static List<Action> onTest(Annotation.Test test, boolean isActive) {
        String name = test.name().text();
        List<Action> actions = new ArrayList<>();
        if (!isActive) {
            actions.add(Action.onTest("Make active", Action.Kind.SET_ACTIVE_TEST, name));
        }
        if (test.response() == null) {
            actions.add(Action.onTest("Add response", Action.Kind.ADD_RESPONSE, name));
        }
        return actions;
    }

    /** One fault of each class on a gate's line that the tests miss. */
    static List<Fault> missedOnGate(Design design, Coverage coverage, int gate) {
        Set<Fault> classes = new HashSet<>();
        return Sites.ofGate(design.netlist(), gate).stream()
                .flatMap(site -> Sites.bothFaults(design, site).stream())
                .filter(fault -> coverage.misses(fault) && classes.add(design.representative(fault)))
                .toList();
    }

    private static List<Action> onStatement(Analysis analysis, int offset) {
        Design design = analysis.design();
        Netlist netlist = design.netlist();
        Statement statement = Occurrences.statementAt(netlist, offset).orElse(null);
        if (statement == null) {
            return List.of();
        }
        List<Action> actions = new ArrayList<>();
        if (statement instanceof Definition) {
            analysis.coverage()
                    .latest()
                    .map(coverage -> missedOnGate(
                            design, coverage, netlist.signal(statement.name().text())))
                    .filter(missed -> !missed.isEmpty())
                    .ifPresent(missed -> actions.add(Action.generateTest(design.names(missed))));
        }
        Sites.at(netlist, offset)
                .or(() -> Sites.at(netlist, statement.name().start()))
                .ifPresent(site -> actions.addAll(onFaults(design.names(Sites.bothFaults(design, site)))));
        return actions;
    }

    private static List<Action> onFaults(List<String> faults) {
        return Stream.concat(
                        faults.stream()
                                .map(fault ->
                                        Action.generateTest(List.of(fault)).titled("Generate test for " + fault)),
                        faults.stream().map(fault -> Action.showFault(fault).titled("Show the effect of " + fault)))
                .toList();
    }
}
