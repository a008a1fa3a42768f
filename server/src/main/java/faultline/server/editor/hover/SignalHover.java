package faultline.server.editor.hover;

import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.text.Phrases;
import faultline.server.editor.snapshot.ActiveVector;
import faultline.server.editor.snapshot.Focus;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.jobs.ExplainJob;
import faultline.solver.circuit.Cube;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A signal or one of its branches: its faults with their tests, and its dependency sets. */
final class SignalHover {
    private static final int LOADS_SHOWN = 8;
    private static final int WIDEST_SHOWN = 40;

    private SignalHover() {}

    /** It needs no circuit, so it is there while the netlist has errors. */
    static String heading(Netlist netlist, Site site, Markup markup) {
        int signal = site.signal();
        String name = markup.bold(netlist.name(signal));
        if (netlist.isImplicit(signal) && !GateType.isConstantName(netlist.name(signal))) {
            return name + " is not defined";
        }
        Definition definition = netlist.definition(signal);
        String driver = definition.type() == GateType.INPUT
                ? " is an input"
                : " = " + markup.text(DefinitionText.driver(definition)) + " · level " + netlist.level(signal);
        List<String> loads = IntStream.range(0, netlist.loadCount(signal))
                .mapToObj(load ->
                        netlist.load(signal, load) instanceof Load.Pin pin ? netlist.name(pin.gate()) : "OUTPUT")
                .distinct()
                .toList();
        String line = name + driver + " · feeds "
                + (loads.isEmpty() ? "nothing" : markup.text(Phrases.firstOf(loads, LOADS_SHOWN)));
        return site.isStem()
                ? line
                : "Branch " + markup.code(netlist.faultNames().spell(site)) + " of " + line;
    }

    /** The cones come first, as they need no solver. */
    static String of(HoverText page, Site site, Focus focus, Budget budget) {
        ExplainJob job = new ExplainJob(page.design(), site);
        String cones = Markup.paragraphs(Stream.of(
                page.markup().bold("Depends on") + " " + page.set("input", job.dependsOn()),
                page.markup().bold("Reaches") + " " + page.set("output", job.reaches())));
        page.draft(cones);
        FaultTable table = new FaultTable(page, page.design().faultsAt(site), budget);
        page.draft(table.text(), cones);
        table.refine(budget.leaving(HoverText.SHARE_FOR_THE_REST));
        page.draft(table.text(), cones);
        ActiveVector vector = ActiveVector.of(page.analysis(), focus, table.firstCube(), budget);
        return Markup.paragraphs(Stream.of(
                table.text(),
                WaveformHover.of(page, page.design().faultsAt(site)),
                cones,
                underVector(page, vector, job.under(vector.applied(), budget))));
    }

    private static String underVector(HoverText page, ActiveVector vector, ExplainJob.Value found) {
        Markup markup = page.markup();
        if (found.value() == null) {
            return "Under " + describe(page, vector) + " it is " + markup.bold("unknown");
        }
        return "Under " + describe(page, vector) + " it is " + markup.bold(String.valueOf(found.value())) + ",\n"
                + markup.list(
                        markup.bold("fixed by") + " " + page.set("input", found.fixedBy())
                                + (found.irreducible() ? "" : " (perhaps more than needed)"),
                        markup.bold("flipped by") + " " + page.set("fault", found.flippedBy()));
    }

    private static String describe(HoverText page, ActiveVector vector) {
        Cube cube = vector.cube();
        boolean zeros = vector.applied().equals(cube.filled(false));
        if (vector.isDefault()) {
            return zeros ? "all zeros" : page.vector(vector.applied()) + " (zeros, except as the constraints need)";
        }
        String name = vector.test().map(page::name).orElse(page.markup().text(vector.description()));
        String shown = name.isEmpty()
                ? "the first test above"
                : page.design().ports().vectorWidth() > WIDEST_SHOWN ? name : name + " = " + page.vector(cube);
        String filling = zeros ? " (X filled with 0)" : " (X filled with 0, or as the constraints need)";
        return shown + (cube.isFull() ? "" : filling);
    }
}
