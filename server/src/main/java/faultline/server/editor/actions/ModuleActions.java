package faultline.server.editor.actions;

import com.google.common.collect.Iterables;
import faultline.grammar.netlist.Instance;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.ModuleView;
import faultline.server.editor.symbols.VerilogName;
import faultline.server.jobs.signoff.SignoffFigures;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The lenses and the menu of Verilog: coverage by module, and the choice among a module's instances. */
public final class ModuleActions {
    private static final int MOST_OFFERED = 8;

    private ModuleActions() {}

    /** The next few after the one that is shown, so that each can be reached. */
    public static List<Action> otherCopies(ModuleView view) {
        List<Instance> copies = view.copies();
        int shown = view.shown().map(copies::indexOf).orElse(0);
        return IntStream.range(1, Math.min(copies.size(), MOST_OFFERED + 1))
                .mapToObj(step -> copies.get((shown + step) % copies.size()).fullName())
                .map(path -> new Action("Show " + path, Action.Kind.SET_INSTANCE, Map.of("instance", path)))
                .toList();
    }

    public static Optional<String> coverage(SignoffFigures figures, String path) {
        return figures.modules().stream()
                .filter(module -> module.path().equals(path))
                .findFirst()
                .map(module -> module.tally().testCoverage() + "% test coverage of "
                        + Phrases.count(module.tally().faults(), "pin fault"));
    }

    static List<Lenses.Lens> lenses(Snapshot snapshot, Duration patience) {
        Optional<SignoffFigures> figures =
                snapshot.analysis().flatMap(analysis -> analysis.pins().await(patience));
        List<Lenses.Lens> lenses = new ArrayList<>();
        SourceText source = snapshot.source();
        for (ModuleView view : Iterables.limit(
                ModuleView.in(snapshot, source.span(0, source.text().length())), Lenses.MOST_LENSES)) {
            Span header = view.module().name().span();
            figures.filter(known -> view.isInDesign())
                    .flatMap(known -> coverage(known, view.path()))
                    .ifPresent(title -> lenses.add(new Lenses.Lens(header, title, Optional.empty())));
            otherCopies(view).stream()
                    .limit(1)
                    .forEach(next -> lenses.add(new Lenses.Lens(
                            header,
                            next.titled("Showing " + view.path() + " of "
                                    + view.copies().size() + " instances · Next"))));
        }
        return lenses;
    }

    static List<Action> at(Snapshot snapshot, Design design, Span range) {
        List<Action> actions = new ArrayList<>();
        List<String> faults = design.names(VerilogName.at(snapshot, range.start())
                .flatMap(VerilogName::site)
                .map(design::faultsAt)
                .orElse(List.of()));
        faults.forEach(fault -> actions.add(Action.generateTest(List.of(fault)).titled("Generate test for " + fault)));
        faults.forEach(fault -> actions.add(Action.showFault(fault).titled("Show the effect of " + fault)));
        ModuleView.in(snapshot, range).stream().limit(1).forEach(view -> actions.addAll(otherCopies(view)));
        if (snapshot.focus().fault().isPresent()) {
            actions.add(ActionMenu.HIDE_FAULT);
        }
        return actions;
    }
}
