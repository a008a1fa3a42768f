package faultline.grammar.hierarchy;

import faultline.grammar.netlist.Instance;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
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
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final FlatNets nets;
    private final Supplies supplies;
    private final UnmodelledCells unmodelled = new UnmodelledCells();
    private final List<Placed> defaults = new ArrayList<>();
    private final PortConnections ports;
    private final List<Integer> standIns = new ArrayList<>();
    private final BitSet floating = new BitSet();
    private int netCount;

    /** An element that drives something. A cell's instance comes with the flat net on each connected pin. */
    record Placed(Scope scope, ModuleItem element, @Nullable CellGates cell, Map<String, Integer> pins) {
        Placed(Scope scope, ModuleItem element) {
            this(scope, element, null, Map.of());
        }
    }

    Flattening(Hierarchy hierarchy, Subcircuit top, int size) {
        this.hierarchy = hierarchy;
        nets = new FlatNets(size);
        supplies = new Supplies(nets);
        ports = new PortConnections(hierarchy, nets, supplies, defaults, problems);
        unfold(open(top, null, 0));
        nets.connectPorts(top);
        supplies.recognise(top, problems);
        supplies.ties().forEach(tie -> placeIfUndriven(new Placed(scopes.get(0), tie)));
        requireModels(top);
        supplies.checkStrayPins((net, error) -> {
            problems.add(error);
            if (net != FlatNets.NONE) {
                defaults.add(new Placed(scopes.get(0), new ModuleItem.Broken(net, error.span())));
            }
        });
        // A pull-up or an initial value comes before the 0 that stands in for no value.
        defaults.sort(
                Comparator.comparing(item -> item.element() instanceof ModuleItem.Tie tie && tie.warning() != null));
        defaults.forEach(this::placeIfUndriven);
        standIns.forEach(net -> floating.set(nets.root(net)));
    }

    private void requireModels(Subcircuit top) {
        Map<String, Word> missing = new LinkedHashMap<>();
        unmodelled.withLogic(nets, supplies).forEach(use -> {
            missing.putIfAbsent(use.instance().type().text(), use.instance().type());
            doubt(use.scope(), use.instance());
        });
        if (!missing.isEmpty()
                && !hasLogic()
                && hierarchy.hasLibrary()
                && missing.values().stream().allMatch(hierarchy::isMacro)) {
            problems.add(Problem.error(
                    top.name().span(),
                    "no-ports",
                    "there is nothing to test: " + Phrases.quote(top.name().text())
                            + " holds only macros or other cells with no model of their logic"));
        }
        missing.values().forEach(type -> problems.add(hierarchy.refusal(type)));
    }

    /** An instance that is left out may have driven any of its nets. */
    private void doubt(Scope scope, ModuleItem.Instance instance) {
        for (ModuleItem.Connection connection : instance.connections()) {
            connection
                    .nets()
                    .forEach(net -> defaults.add(new Placed(scope, new ModuleItem.Broken(net, connection.span()))));
        }
    }

    /** The top's comes first. */
    List<Scope> scopes() {
        return scopes;
    }

    List<Placed> placed() {
        return placed;
    }

    /** Whether a net has no value of its own: nothing drives it, or 0 stands in for x, z or an open pin. */
    boolean isFloating(int net) {
        return !nets.isDriven(net) || floating.get(nets.root(net));
    }

    boolean hasLogic() {
        return placed.stream()
                .anyMatch(item -> item.cell() == null
                        ? !(item.element() instanceof ModuleItem.Source)
                        : !item.pins().isEmpty());
    }

    FlatNets nets() {
        return nets;
    }

    Supplies supplies() {
        return supplies;
    }

    Set<Problem> problems() {
        return problems;
    }

    private Scope open(Subcircuit block, @Nullable Instance instance, int depth) {
        Scope scope = new Scope(block, netCount, instance, instance == null ? "" : instance.fullName() + "/", depth);
        netCount += block.netCount();
        scopes.add(scope);
        return scope;
    }

    private void unfold(Scope scope) {
        int base = scope.base();
        for (ModuleItem element : scope.block().elements()) {
            if (element instanceof ModuleItem.Alias alias) {
                nets.join(base + alias.target(), base + alias.source());
            } else if (element instanceof ModuleItem.Instance instance) {
                try {
                    instantiate(scope, instance);
                } catch (InputException e) {
                    problems.addAll(e.problems());
                    doubt(scope, instance);
                }
            } else if (element instanceof ModuleItem.Default fallback) {
                defaults.add(new Placed(scope, fallback.source()));
            } else {
                place(new Placed(scope, element));
            }
        }
    }

    private void place(Placed item) {
        int base = item.scope().base();
        if (item.element() instanceof ModuleItem.Gate gate) {
            nets.drive(base + gate.output());
            gate.gates().inputs().forEach(net -> nets.read(base + net));
        } else if (item.element() instanceof ModuleItem.Register register) {
            nets.drive(base + register.output());
            register.next().inputs().forEach(net -> nets.read(base + net));
            Stream.concat(Stream.ofNullable(register.clock()), register.resets().stream())
                    .forEach(level -> nets.read(base + level.net()));
        } else if (item.element() instanceof ModuleItem.Source source) {
            nets.tie(base + source.net());
            if (source instanceof ModuleItem.Tie tie && tie.warning() != null) {
                standIns.add(base + tie.net());
            }
        }
        placed.add(item);
    }

    private void placeIfUndriven(Placed item) {
        if (!nets.isDriven(item.scope().base() + ((ModuleItem.Source) item.element()).net())) {
            place(item);
        }
    }

    private void instantiate(Scope scope, ModuleItem.Instance instance) {
        CellGates cell = hierarchy.cell(instance.type().text());
        Subcircuit block = hierarchy.block(scope.block(), instance);
        if (cell == null && block == null) {
            unmodelled.add(scope, instance, supplies);
            return;
        }
        for (ModuleItem.Instance one :
                instance.members(port -> block == null ? 1 : PortConnections.widthOf(block, instance, port))) {
            if (cell != null) {
                placed.add(new Placed(scope, one, cell, ports.cellPins(scope, one, cell)));
            } else if (block != null) {
                Scope inner = open(
                        block,
                        new Instance(scope.instance(), one.name(), one.text(), null, Map.of()),
                        scope.depth() + 1);
                ports.connect(scope, one, inner);
                unfold(inner);
            }
        }
    }
}
