package faultline.grammar.hierarchy;

import com.google.common.collect.Iterables;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Instance;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    private final BitSet bidirectional = new BitSet();
    private final Map<Integer, Boolean> pulls = new HashMap<>();
    private List<BlackBox> blackBoxes = List.of();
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
        findBidirectionals(top);
        // A pull-up or an initial value comes before no value.
        defaults.sort(Comparator.comparing(item -> item.element() instanceof ModuleItem.Unknown));
        defaults.forEach(this::placeDefault);
        standIns.stream().filter(net -> !nets.isShared(net)).forEach(net -> floating.set(nets.root(net)));
    }

    /** An inout that is a supply, or is not used, has no bits in a vector. */
    private void findBidirectionals(Subcircuit top) {
        top.ports().stream()
                .filter(port -> port.direction() == Hardware.Direction.INOUT)
                .flatMapToInt(port -> port.bus().nets())
                .filter(net -> supplies.levelOf(net).isEmpty() && !nets.isInput(net))
                .filter(net -> nets.isRead(net) || nets.isDrivenByLogic(net) || nets.isDrivenDirectly(net))
                .forEach(bidirectional::set);
        bidirectional.stream().forEach(nets::makeBidirectional);
    }

    private void placeDefault(Placed item) {
        if (item.element() instanceof ModuleItem.Tie pull
                && nets.mayFloat(item.scope().base() + pull.net())) {
            pulls.put(nets.root(item.scope().base() + pull.net()), pull.value());
        }
        placeIfUndriven(item);
    }

    /** Instances without a model are black boxes, unless they are most of the design. */
    private void requireModels(Subcircuit top) {
        List<UnmodelledCells.Use> uses = unmodelled.withLogic(nets, supplies);
        Map<String, UnmodelledCells.Use> firstUses = new LinkedHashMap<>();
        uses.forEach(use -> firstUses.putIfAbsent(use.instance().type().text(), use));
        if (uses.stream().mapToLong(use -> use.instance().count()).sum() <= logic().count()) {
            blackBoxes = BlackBox.connect(uses, hierarchy, nets, supplies);
            firstUses.values().forEach(use -> problems.add(hierarchy.blackBoxWarning(use)));
            return;
        }
        uses.forEach(use -> doubt(use.scope(), use.instance()));
        if (!hasLogic() && hierarchy.hasLibrary() && firstUses.values().stream().allMatch(hierarchy::isMacro)) {
            problems.add(Problem.error(
                    top.name().span(),
                    "no-ports",
                    "there is nothing to test: " + Phrases.quote(top.name().text())
                            + " holds only macros or other cells with no model of their logic"));
        }
        firstUses.values().forEach(use -> problems.add(hierarchy.refusal(use)));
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

    /** Whether a net has no value of its own: nothing drives it, or only an x, a z or an open pin. */
    boolean isFloating(int net) {
        return !nets.isDriven(net) || floating.get(nets.root(net));
    }

    boolean hasLogic() {
        return logic().findAny().isPresent();
    }

    private Stream<Placed> logic() {
        return placed.stream()
                .filter(item -> item.cell() == null
                        ? !(item.element() instanceof ModuleItem.Source)
                        : !item.pins().isEmpty());
    }

    List<BlackBox> blackBoxes() {
        return blackBoxes;
    }

    /** Of a net of the top block. */
    boolean isBidirectional(int net) {
        return bidirectional.get(net);
    }

    /** The level of each net that is pulled up or down while it floats, by its root. */
    Map<Integer, Boolean> pulls() {
        return pulls;
    }

    interface NetAction {
        void accept(Scope scope, Bus bus, int net);
    }

    void forEachNet(NetAction action) {
        for (Scope scope : scopes) {
            for (Bus bus : scope.block().buses()) {
                for (int net = bus.first(); net < bus.first() + bus.width(); net++) {
                    action.accept(scope, bus, net);
                }
            }
        }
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
        } else if (item.element() instanceof ModuleItem.TriState driver) {
            nets.driveSometimes(base + driver.output());
            Iterables.concat(driver.enable().inputs(), driver.data().inputs()).forEach(net -> nets.read(base + net));
        } else if (item.element() instanceof ModuleItem.Latch latch) {
            nets.drive(base + latch.output());
            Iterables.concat(latch.enable().inputs(), latch.data().inputs()).forEach(net -> nets.read(base + net));
        } else if (item.element() instanceof ModuleItem.Source source) {
            nets.tie(base + source.net());
            if (source instanceof ModuleItem.Unknown) {
                standIns.add(base + source.net());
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
        for (ModuleItem.Instance one : instance.members(port -> block == null
                ? PortConnections.widthOf(Objects.requireNonNull(cell), instance, port)
                : PortConnections.widthOf(block, instance, port))) {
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
