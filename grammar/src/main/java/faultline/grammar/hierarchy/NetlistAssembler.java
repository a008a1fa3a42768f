package faultline.grammar.hierarchy;

import com.google.common.collect.Iterables;
import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.cells.Library;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.DesignText;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Hardware.Direction;
import faultline.grammar.netlist.Hardware.Level;
import faultline.grammar.netlist.Hardware.Storage;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.InstanceText;
import faultline.grammar.netlist.ModuleText;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Output;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a flattened design into a netlist's statements. */
final class NetlistAssembler {
    /** The code of a warning that a net has no value of its own. */
    static final String NO_VALUE = "tied-off";

    private final Flattening design;
    private final NetNames names;
    private final NetlistDraft draft;
    private final SharedNets shared;
    private final Map<String, Boolean> supplies = new LinkedHashMap<>();
    private final List<Instance> instances = new ArrayList<>();
    private final Set<String> undrivenNets = new HashSet<>();
    private final List<String> floatingOutputs = new ArrayList<>();

    NetlistAssembler(Flattening design, List<Problem> found) {
        this.design = design;
        names = new NetNames(design);
        draft = new NetlistDraft(
                names, Stream.concat(found.stream(), design.problems().stream()).toList());
        shared = new SharedNets(draft, design);
    }

    Netlist assemble(List<ModuleText> modules, Library library, AnnotationReader annotations) {
        Subcircuit top = design.scopes().get(0).block();
        List<Hardware.Port> ports = new ArrayList<>();
        for (Subcircuit.Port port : top.ports()) {
            Bus bus = port.bus();
            List<String> bits = new ArrayList<>();
            for (int net = bus.first() + bus.width() - 1; net >= bus.first(); net--) {
                addPortBit(port, net);
                bits.add(names.ofPort(net));
            }
            ports.add(new Hardware.Port(port.name(), port.direction(), bits, port.isAdded()));
        }
        design.scopes().stream().skip(1).forEach(scope -> instances.add(scope.instance()));
        design.placed().forEach(this::add);
        design.blackBoxes().forEach(box -> instances.add(box.define(draft, shared, design.nets())));
        shared.define();
        addUndrivenNets();
        if (!draft.hasErrors
                && !design.hasLogic()
                && !floatingOutputs.isEmpty()
                && floatingOutputs.size()
                        == draft.statements.stream()
                                .filter(Output.class::isInstance)
                                .count()) {
            throw new InputException(
                    top.name().span(),
                    "no-ports",
                    "there is nothing to test: " + Phrases.quote(top.name().text()) + " holds no logic");
        }
        return LoopCutter.withoutLoops(
                draft,
                () -> new Netlist(
                        top.name().source(),
                        draft.statements,
                        draft.problems,
                        annotations,
                        new Hardware(
                                top.name().text(),
                                ports,
                                supplies,
                                floatingOutputs,
                                draft.flipFlops,
                                draft.special(),
                                names.aliases(),
                                new DesignText(modules, instances, draft.owners, library))));
    }

    private void addPortBit(Subcircuit.Port port, int net) {
        Span span = port.bus().name().span();
        if (port.direction() != Direction.OUTPUT) {
            design.supplies().levelOf(net).ifPresent(level -> supplies.put(names.ofPort(net), level));
        }
        if (port.direction() == Direction.INPUT && !port.isAdded()) {
            draft.source(names.of(net), GateType.INPUT, span);
        } else if (port.direction() == Direction.OUTPUT) {
            addOutput(port.isAdded() ? names.of(net) : names.ofPort(net), net, span);
        } else if (design.isBidirectional(net)) {
            String name = names.ofPort(net);
            SpecialLogic.Bidirectional pin =
                    new SpecialLogic.Bidirectional(name, names.fresh(name + ".in"), names.fresh(name + ".drive"));
            draft.bidirectionals.add(pin);
            draft.source(pin.value(), GateType.INPUT, span);
            draft.source(pin.drive(), GateType.INPUT, span);
            shared.add(net, pin.value(), draft.behindPin(name, "drive", pin.drive(), span), span);
            addOutput(name, net, span);
        }
    }

    private void addOutput(String output, int net, Span span) {
        String signal = names.of(net);
        if (!output.equals(signal)) {
            draft.statements.add(
                    new Definition(Word.at(span, output), GateType.BUF, List.of(Word.at(span, signal)), span));
        }
        draft.statements.add(new Output(Word.at(span, output), span));
        if (design.isFloating(net)) {
            floatingOutputs.add(output);
        }
        if (!design.nets().isDriven(net)) {
            addUndriven(signal, "output " + Phrases.quote(output) + " is not driven, and is not compared", span);
        }
    }

    /** One that is not even declared stays undefined, which is an error. */
    private void addUndrivenNets() {
        FlatNets nets = design.nets();
        Map<Integer, Span> declared = new LinkedHashMap<>();
        Set<Integer> undeclared = new HashSet<>();
        design.forEachNet((scope, bus, net) -> {
            int root = nets.root(scope.base() + net);
            if (nets.isRead(root) && !nets.isDriven(root)) {
                declared.putIfAbsent(root, bus.name().span());
                if (scope.block().isUndeclared(net) || GateType.isConstantName(names.of(root))) {
                    undeclared.add(root);
                }
            }
        });
        declared.keySet().removeAll(undeclared);
        declared.forEach((net, span) -> addUndriven(
                names.of(net), Phrases.quote(names.of(net)) + " is not driven, so its value is unknown", span));
    }

    private void addUndriven(String signal, String warning, Span span) {
        if (undrivenNets.add(signal)) {
            draft.unknown(signal, SpecialLogic.Cause.UNDRIVEN, signal, span);
            draft.warn(span, NO_VALUE, warning);
        }
    }

    private void add(Flattening.Placed placed) {
        Scope scope = placed.scope();
        ModuleItem element = placed.element();
        int first = draft.statements.size();
        Instance owner = scope.instance();
        if (element instanceof ModuleItem.Gate gate) {
            addGate(scope, gate);
            owner = primitive(owner, gate.text());
        } else if (element instanceof ModuleItem.TriState driver) {
            addTriState(scope, driver);
            owner = primitive(owner, driver.text());
        } else if (element instanceof ModuleItem.Register register) {
            addRegister(scope, register);
        } else if (element instanceof ModuleItem.Latch latch) {
            String signal = drive(scope.base() + latch.output(), latch.span());
            definitionsOnNets(scope, signal, List.of(latch.enable(), latch.data()), latch.span())
                    .defineLatch(signal, new CellGates.Latch(latch.enable(), latch.data(), false), false);
        } else if (element instanceof ModuleItem.Source source && design.nets().isRead(scope.base() + source.net())) {
            addSource(drive(scope.base() + source.net(), source.span()), source);
        } else if (element instanceof ModuleItem.Instance instance) {
            CellGates gates = Objects.requireNonNull(placed.cell());
            PlacedCell cell = new PlacedCell(
                    draft,
                    shared,
                    design.nets(),
                    scope.fullName(instance.name().toString()),
                    gates,
                    placed.pins(),
                    instance.span());
            owner = new Instance(owner, instance.name(), instance.text(), gates.model(), cell.signals());
            instances.add(owner);
            cell.define(owner);
        }
        draft.own(first, owner);
    }

    private @Nullable Instance primitive(@Nullable Instance parent, @Nullable InstanceText text) {
        if (text == null) {
            return parent;
        }
        instances.add(new Instance(parent, new Hardware.Name(text.name().text()), text, null, Map.of()));
        return Iterables.getLast(instances);
    }

    /** The signal that a driver which never lets go is to define. */
    private String drive(int net, Span span) {
        String signal = shared.signalOf(net);
        shared.add(net, signal, null, span);
        return signal;
    }

    private void addSource(String signal, ModuleItem.Source source) {
        if (source instanceof ModuleItem.Unknown unknown) {
            draft.unknown(signal, unknown.cause(), signal, unknown.span());
            draft.warn(unknown.span(), NO_VALUE, unknown.warning());
        } else {
            draft.source(
                    signal,
                    source instanceof ModuleItem.Tie tie
                            ? (tie.value() ? GateType.VDD : GateType.GND)
                            : GateType.BROKEN,
                    source.span());
        }
    }

    private void addGate(Scope scope, ModuleItem.Gate gate) {
        String signal = drive(scope.base() + gate.output(), gate.span());
        GateNetwork gates = gate.gates();
        if (gates.steps().size() > 1) {
            definitionsOnNets(scope, signal, List.of(gates), gate.span()).define(signal, gates, false);
            return;
        }
        GateNetwork.Step step = gates.steps().get(0);
        List<Word> pins = step.operands().stream()
                .map(operand -> Word.at(
                        gate.span(), names.of(scope.base() + gates.inputs().get(operand))))
                .toList();
        draft.statements.add(new Definition(
                Word.at(gate.span(), signal), step.type(), pins, step.table(), null, gate.span(), step.written()));
    }

    private void addTriState(Scope scope, ModuleItem.TriState driver) {
        int net = scope.base() + driver.output();
        String signal = shared.signalOf(net);
        boolean isInternal = shared.isInternalDriver(net);
        CellDefinitions definitions = definitionsOnNets(
                scope, isInternal ? names.of(net) : signal, List.of(driver.enable(), driver.data()), driver.span());
        definitions.define(signal, driver.data(), isInternal);
        shared.add(net, signal, definitions.defineInner("enable", driver.enable()), driver.span());
    }

    private void addRegister(Scope scope, ModuleItem.Register register) {
        Span span = register.span();
        String signal = drive(scope.base() + register.output(), span);
        GateNetwork next = register.next();
        if (next.isWire()) {
            Word data = Word.at(span, names.of(scope.base() + next.inputs().get(0)));
            draft.statements.add(new Definition(Word.at(span, signal), GateType.DFF, List.of(data), span));
        } else {
            definitionsOnNets(scope, signal, List.of(next), span).defineFlipFlop(signal, next, false);
        }
        Function<ModuleItem.NetLevel, Level> level = at -> new Level(names.of(scope.base() + at.net()), at.value());

        draft.flipFlops.add(new Hardware.FlipFlop(
                signal,
                register.clock() == null ? null : level.apply(register.clock()),
                register.resets().stream().map(level).toList(),
                null,
                new Storage.Register(
                        path(scope, register.output()),
                        register.clock() == null
                                ? List.of()
                                : path(scope, register.clock().net()))));
    }

    private static List<Hardware.Name> path(Scope scope, int net) {
        Bus bus = scope.block().busOf(net);
        List<Hardware.Name> path =
                scope.instance() == null ? new ArrayList<>() : scope.instance().path();
        path.add(new Hardware.Name(bus.name().text(), bus.indexOf(net)));
        return path;
    }

    /** For a gate or register, whose pins have no names. Two names of one net are then one pin, so that each can be told apart. */
    private CellDefinitions definitionsOnNets(Scope scope, String signal, List<GateNetwork> functions, Span span) {
        CellDefinitions definitions = new CellDefinitions(draft, signal, span);
        Map<String, Integer> seen = new HashMap<>();
        Map<String, Long> uses = functions.stream()
                .flatMap(gates -> gates.inputs().stream())
                .distinct()
                .collect(Collectors.groupingBy(net -> names.of(scope.base() + net), Collectors.counting()));
        definitions.connect(functions, net -> {
            String source = names.of(scope.base() + net);
            String label = uses.getOrDefault(source, 0L) > 1 ? String.valueOf(seen.merge(source, 1, Integer::sum)) : "";
            return new CellDefinitions.Pin(source, label, false);
        });
        return definitions;
    }
}
