package faultline.grammar.hierarchy;

import faultline.grammar.netlist.Hardware;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Unfolds a hierarchy: numbers every net of every copy of a block, and joins those that are connected. */
final class Flattening {
    private final Hierarchy hierarchy;
    private final List<Scope> scopes = new ArrayList<>();
    private final List<Placed> placed = new ArrayList<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();
    private final FlatNets nets;
    private final Supplies supplies;
    private final UnmodelledCells unmodelled = new UnmodelledCells();
    private final List<Placed> defaults = new ArrayList<>();
    private final PortConnections ports;
    private int netCount;

    /** An element that drives something. A cell's instance comes with the flat net on each connected pin. */
    record Placed(Scope scope, Element element, @Nullable CellGates cell, Map<String, Integer> pins) {
        Placed(Scope scope, Element element) {
            this(scope, element, null, Map.of());
        }
    }

    Flattening(Hierarchy hierarchy, Subcircuit top, int size) {
        this.hierarchy = hierarchy;
        nets = new FlatNets(size);
        supplies = new Supplies(nets);
        ports = new PortConnections(hierarchy, nets, supplies, defaults, warnings);
        unfold(open(top, List.of(), ""));
        nets.connectPorts(top);
        supplies.recognise(top, warnings);
        supplies.ties().forEach(tie -> placeIfUndriven(new Placed(scopes.get(0), tie)));
        requireModels(top);
        supplies.requireOnStrayPins();
        defaults.forEach(this::placeIfUndriven);
    }

    private void requireModels(Subcircuit top) {
        List<Word> missing = unmodelled.withLogic(nets, supplies);
        List<Problem> errors =
                new ArrayList<>(missing.stream().map(hierarchy::refusal).toList());
        if (!missing.isEmpty()
                && !hasLogic()
                && hierarchy.hasLibrary()
                && missing.stream().allMatch(hierarchy::isMacro)) {
            errors.add(
                    0,
                    Problem.error(
                            top.name().span(),
                            "no-ports",
                            "there is nothing to test: "
                                    + Phrases.quote(top.name().text())
                                    + " holds only macros or other cells with no model of their logic"));
        }
        if (!errors.isEmpty()) {
            throw new InputException(errors);
        }
    }

    /** The top's comes first. */
    List<Scope> scopes() {
        return scopes;
    }

    List<Placed> placed() {
        return placed;
    }

    boolean hasLogic() {
        return placed.stream()
                .anyMatch(item -> item.cell() == null
                        ? !(item.element() instanceof Element.Tie)
                        : !item.pins().isEmpty());
    }

    FlatNets nets() {
        return nets;
    }

    Supplies supplies() {
        return supplies;
    }

    Set<Problem> warnings() {
        return warnings;
    }

    private Scope open(Subcircuit block, List<Hardware.Name> path, String prefix) {
        Scope scope = new Scope(block, netCount, path, prefix);
        netCount += block.netCount();
        scopes.add(scope);
        return scope;
    }

    private void unfold(Scope scope) {
        int base = scope.base();
        for (Element element : scope.block().elements()) {
            if (element instanceof Element.Alias alias) {
                nets.join(base + alias.target(), base + alias.source());
            } else if (element instanceof Element.Instance instance) {
                instantiate(scope, instance);
            } else if (element instanceof Element.Default fallback) {
                defaults.add(new Placed(scope, fallback.tie()));
            } else {
                place(new Placed(scope, element));
            }
        }
    }

    private void place(Placed item) {
        int base = item.scope().base();
        if (item.element() instanceof Element.Gate gate) {
            nets.drive(base + gate.output());
            gate.gates().inputs().forEach(net -> nets.read(base + net));
        } else if (item.element() instanceof Element.Register register) {
            nets.drive(base + register.output());
            register.next().inputs().forEach(net -> nets.read(base + net));
            Stream.concat(Stream.ofNullable(register.clock()), register.resets().stream())
                    .forEach(level -> nets.read(base + level.net()));
        } else if (item.element() instanceof Element.Tie tie) {
            nets.tie(base + tie.net());
        }
        placed.add(item);
    }

    private void placeIfUndriven(Placed item) {
        if (!nets.isDriven(item.scope().base() + ((Element.Tie) item.element()).net())) {
            place(item);
        }
    }

    private void instantiate(Scope scope, Element.Instance instance) {
        CellGates cell = hierarchy.cell(instance.type().text());
        Subcircuit block = hierarchy.block(instance.type().text());
        if (cell == null && block == null) {
            unmodelled.add(scope, instance, supplies);
            return;
        }
        for (Element.Instance one :
                instance.members(port -> block == null ? 1 : PortConnections.widthOf(block, instance, port))) {
            if (cell != null) {
                placed.add(new Placed(scope, one, cell, ports.cellPins(scope, one, cell)));
            } else if (block != null) {
                Scope inner = open(block, scope.pathTo(one.name()), scope.prefix() + one.name() + "/");
                ports.connect(scope, one, inner);
                unfold(inner);
            }
        }
    }
}
