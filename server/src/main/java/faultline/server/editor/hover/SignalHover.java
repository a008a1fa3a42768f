package faultline.server.editor.hover;

import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.editor.snapshot.ActiveVector;
import faultline.server.editor.snapshot.Focus;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.editor.symbols.Sites;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.DependencySets;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A signal or one of its branches: its faults with their tests, and its dependency sets. */
final class SignalHover {
    private static final int LOADS_SHOWN = 8;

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

    static String of(HoverText page, Site site, Focus focus, Budget budget) {
        FaultTable table = new FaultTable(page, Sites.bothFaults(page.design(), site), budget);
        String cones = cones(page, site);
        page.draft(table.text(), cones);
        table.refine(budget.leaving(HoverText.SHARE_FOR_THE_REST));
        page.draft(table.text(), cones);
        ActiveVector vector = ActiveVector.of(page.analysis(), focus, table.firstCube(), budget);
        return Markup.paragraphs(Stream.of(table.text(), cones, underVector(page, site, vector, budget)));
    }

    private static String cones(HoverText page, Site site) {
        Design design = page.design();
        Circuit circuit = design.circuit();
        int entered = circuit.firstAffected(design.fault(site, false).line());
        int[] inputs = DependencySets.dependsOn(circuit, design.node(site.signal()));
        int[] outputs = DependencySets.reaches(circuit, entered);
        return page.markup().bold("Depends on") + " "
                + page.set("input", Arrays.stream(inputs).boxed().toList(), design.ports()::vectorName) + " · "
                + page.markup().bold("reaches") + " "
                + page.set("output", Arrays.stream(outputs).boxed().toList(), design.ports()::responseName);
    }

    private static String underVector(HoverText page, Site site, ActiveVector vector, Budget budget) {
        Design design = page.design();
        int node = design.node(site.signal());
        List<Fault> flipping = new ArrayList<>(DependencySets.flippedBy(design.circuit(), node, vector.applied()));
        DependencySets.FixingInputs fixing = DependencySets.fixedBy(design.circuit(), node, vector.applied(), budget);
        if (!site.isStem()) {
            flipping.add(design.fault(site, !fixing.value()));
        }
        Markup markup = page.markup();
        return "Under " + describe(page, vector) + " it is " + markup.bold(fixing.value() ? "1" : "0") + ", fixed by "
                + page.set("input", fixing.inputs(), design.ports()::vectorName)
                + (fixing.irreducible() ? "" : " (perhaps more than needed)")
                + ", and " + markup.bold("flipped by") + " " + page.faults(flipping);
    }

    private static String describe(HoverText page, ActiveVector vector) {
        Cube cube = vector.cube();
        boolean zeros = vector.applied().equals(cube.filled(false));
        if (vector.test().isEmpty() && cube.specifiedCount() == 0) {
            return zeros ? "all zeros" : page.vector(vector.applied()) + " (zeros, except as the constraints need)";
        }
        String name = vector.test().map(test -> page.name(test) + " = ").orElse("");
        String filling = zeros ? " (X filled with 0)" : " (X filled with 0, or as the constraints need)";
        return name + page.vector(cube) + (cube.isFull() ? "" : filling);
    }
}
