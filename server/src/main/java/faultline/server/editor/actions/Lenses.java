package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.ActiveVector;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.jobs.Coverage;
import faultline.solver.generation.FaultStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The lenses above the file, its gates, its tests and its parts. */
public final class Lenses {
    /** Of each kind. The same actions stay in the menu at the cursor. */
    static final int MOST_LENSES = 500;

    private Lenses() {}

    /** A lens without an action only informs. */
    public record Lens(Span span, String title, Optional<Action> action) {
        Lens(Span span, Action action) {
            this(span, action.title(), Optional.of(action));
        }
    }

    public static List<Lens> of(Snapshot snapshot, Duration patience) {
        Optional<Coverage> coverage =
                snapshot.analysis().flatMap(analysis -> analysis.coverage().await(patience));
        List<Lens> lenses = new ArrayList<>(List.of(summary(snapshot, coverage)));
        lenses.addAll(coverage.map(known -> onGates(snapshot, known)).orElseGet(() -> onGatesAsBefore(snapshot)));
        lenses.addAll(onTests(snapshot));
        lenses.addAll(onParts(snapshot.netlist()));
        return lenses;
    }

    private static Lens summary(Snapshot snapshot, Optional<Coverage> known) {
        Span top = snapshot.source().span(0, 0);
        if (known.isEmpty()) {
            String why = snapshot.analysis().isEmpty()
                    ? "Fault coverage waits for the errors to be fixed"
                    : "Counting faults…";
            return new Lens(top, why, Optional.empty());
        }
        Coverage coverage = known.get();
        StringJoiner title = new StringJoiner(" · ").add(Phrases.count(coverage.total(), "fault"));
        for (FaultStatus status : FaultStatus.values()) {
            boolean always = status == FaultStatus.DETECTED || status == FaultStatus.REDUNDANT;
            if (always || (status != FaultStatus.UNDETECTED && coverage.count(status) > 0)) {
                title.add(coverage.count(status) + " " + status.word());
            }
        }
        if (coverage.missed() == 0) {
            return new Lens(top, title.toString(), Optional.empty());
        }
        title.add("Generate tests for " + (coverage.missed() == coverage.total() ? "all " : "the other ")
                + coverage.missed());
        return new Lens(top, Action.generateTests(title.toString(), SetKind.COMPLETE));
    }

    private static List<Lens> onGates(Snapshot snapshot, Coverage coverage) {
        Design design = snapshot.requireAnalysis().design();
        Netlist netlist = design.netlist();
        List<Lens> lenses = new ArrayList<>();
        for (int gate = 0;
                gate < netlist.signalCount() && !netlist.isImplicit(gate) && lenses.size() < MOST_LENSES;
                gate++) {
            Span name = netlist.definition(gate).name().span();
            ActionMenu.onGate(design, coverage, gate).ifPresent(action -> lenses.add(new Lens(name, action)));
        }
        snapshot.cache()
                .rememberLenses(lenses.stream().map(lens -> lens.span().text()).collect(Collectors.toSet()));
        return lenses;
    }

    /** Were these to vanish with each half-typed line, the text would jump under the user's hands. */
    private static List<Lens> onGatesAsBefore(Snapshot snapshot) {
        Netlist netlist = snapshot.netlist();
        return snapshot.cache().signalsWithLens().stream()
                .mapToInt(netlist::signal)
                .filter(signal -> signal != Netlist.NO_SIGNAL && !netlist.isImplicit(signal))
                .sorted()
                .mapToObj(signal -> new Lens(netlist.definition(signal).name().span(), "…", Optional.empty()))
                .toList();
    }

    /** Above each part's first observation. */
    private static List<Lens> onParts(Netlist netlist) {
        Set<String> seen = new HashSet<>();
        return netlist.annotations(Annotation.Observation.class).stream()
                .filter(line -> seen.add(line.part().text()))
                .limit(MOST_LENSES)
                .flatMap(line ->
                        ActionMenu.onPart(line.part().text()).stream().map(action -> new Lens(line.span(), action)))
                .toList();
    }

    private static List<Lens> onTests(Snapshot snapshot) {
        Optional<String> active = snapshot.analysis()
                .flatMap(analysis ->
                        ActiveVector.test(analysis, snapshot.focus()).filter(analysis::isInline))
                .map(GivenTest::name);
        List<Lens> lenses = new ArrayList<>();
        snapshot.netlist().annotations(Annotation.Test.class).stream()
                .limit(MOST_LENSES)
                .forEach(test -> {
                    boolean isActive = active.equals(Optional.of(test.name().text()));
                    if (isActive) {
                        lenses.add(new Lens(test.span(), "Active", Optional.empty()));
                    }
                    ActionMenu.onTest(test, isActive).forEach(action -> lenses.add(new Lens(test.span(), action)));
                });
        return lenses;
    }
}
