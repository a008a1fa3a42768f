package faultline.grammar.hierarchy;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.cells.CellModel;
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
import faultline.grammar.netlist.Statement;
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
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a flattened design into a netlist's statements. */
final class NetlistAssembler {
    private final Flattening design;
    private final NetNames names;
    private final List<Problem> problems;
    private final List<Statement> statements = new ArrayList<>();
    private final List<Hardware.FlipFlop> flipFlops = new ArrayList<>();
    private final Map<String, Boolean> supplies = new LinkedHashMap<>();
    private final List<Instance> instances = new ArrayList<>();
    private final Map<String, Instance> owners = new HashMap<>();
    private final boolean hasErrors;
    private final Set<String> floatingNets = new HashSet<>();
    private final List<String> floatingOutputs = new ArrayList<>();

    NetlistAssembler(Flattening design, List<Problem> found) {
        this.design = design;
        this.names = new NetNames(design);
        this.problems = new ArrayList<>(found);
        problems.addAll(design.problems());
        hasErrors = problems.stream().anyMatch(Problem::isError);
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
        if (!hasErrors
                && !design.hasLogic()
                && !floatingOutputs.isEmpty()
                && floatingOutputs.size()
                        == statements.stream().filter(Output.class::isInstance).count()) {
            throw new InputException(
                    top.name().span(),
                    "no-ports",
                    "there is nothing to test: " + Phrases.quote(top.name().text()) + " holds no logic");
        }
        Hardware hardware = new Hardware(
                top.name().text(),
                ports,
                supplies,
                floatingOutputs,
                flipFlops,
                SpecialLogic.NONE,
                names.aliases(),
                new DesignText(modules, instances, owners, library));
        return new Netlist(top.name().source(), statements, problems, annotations, hardware);
    }

    private void addPortBit(Subcircuit.Port port, int net) {
        Span span = port.bus().name().span();
        Word signal = Word.at(span, names.of(net));
        Optional<Boolean> supply = design.supplies().levelOf(net);
        if (port.direction() != Direction.OUTPUT) {
            supply.ifPresent(level -> supplies.put(names.ofPort(net), level));
        }
        if (port.direction() == Direction.OUTPUT) {
            Word output = port.isAdded() ? signal : Word.at(span, names.ofPort(net));
            if (!output.equals(signal)) {
                statements.add(new Definition(output, GateType.BUF, List.of(signal), span));
            }
            statements.add(new Output(output, span));
            if (design.isFloating(net)) {
                floatingOutputs.add(output.text());
            }
            if (!design.nets().isDriven(net) && floatingNets.add(signal.text())) {
                String warning = "output " + Phrases.quote(output.text()) + " is not driven, and is not compared";
                tie(signal.text(), false, warning, span);
            }
        } else if (port.direction() == Direction.INPUT) {
            if (!port.isAdded()) {
                statements.add(new Definition(signal, GateType.INPUT, List.of(), span));
            }
        } else if (!hasErrors
                && supply.isEmpty()
                && (design.nets().isRead(net) || design.nets().isDrivenDirectly(net))) {
            // An inout is no bit of a vector, which suits one that is a supply or is not used.
            throw new InputException(
                    span,
                    "unsupported",
                    "the bidirectional port " + Phrases.quote(port.bus().name().text())
                            + " is not supported; split it into an input and an output");
        }
    }

    private void add(Flattening.Placed placed) {
        Scope scope = placed.scope();
        ModuleItem element = placed.element();
        int first = statements.size();
        Instance owner = scope.instance();
        if (element instanceof ModuleItem.Gate gate) {
            addGate(scope, gate);
            InstanceText text = gate.text();
            if (text != null) {
                owner = new Instance(owner, new Hardware.Name(text.name().text()), text, null, Map.of());
                instances.add(owner);
            }
        } else if (element instanceof ModuleItem.Broken broken && design.nets().isRead(scope.base() + broken.net())) {
            Word name = Word.at(broken.span(), names.of(scope.base() + broken.net()));
            statements.add(new Definition(name, GateType.BROKEN, List.of(), broken.span()));
        } else if (element instanceof ModuleItem.Register register) {
            addRegister(scope, register);
        } else if (element instanceof ModuleItem.Tie tie && design.nets().isRead(scope.base() + tie.net())) {
            tie(names.of(scope.base() + tie.net()), tie.value(), tie.warning(), tie.span());
        } else if (element instanceof ModuleItem.Instance instance) {
            CellGates cell = Objects.requireNonNull(placed.cell());
            Map<String, String> nets = new HashMap<>();
            placed.pins().forEach((pin, net) -> nets.put(pin, names.of(net)));
            owner = new Instance(owner, instance.name(), instance.text(), cell.model(), nets);
            instances.add(owner);
            addCell(scope.prefix() + instance.name(), owner, cell, placed.pins());
        }
        for (int next = first; owner != null && next < statements.size(); next++) {
            owners.put(statements.get(next).name().text(), owner);
        }
    }

    private void tie(String signal, boolean value, @Nullable String warning, Span span) {
        statements.add(new Definition(Word.at(span, signal), value ? GateType.VDD : GateType.GND, List.of(), span));
        if (warning != null && !hasErrors) {
            problems.add(Problem.warning(span, "tied-off", warning));
        }
    }

    private void addGate(Scope scope, ModuleItem.Gate gate) {
        String signal = names.of(scope.base() + gate.output());
        GateNetwork gates = gate.gates();
        if (gates.steps().size() > 1) {
            definitionsOnNets(scope, signal, gates, gate.span()).define(signal, gates, false);
            return;
        }
        GateNetwork.Step step = gates.steps().get(0);
        List<Word> pins = step.operands().stream()
                .map(operand -> Word.at(
                        gate.span(), names.of(scope.base() + gates.inputs().get(operand))))
                .toList();
        statements.add(
                new Definition(Word.at(gate.span(), signal), step.type(), pins, step.table(), null, gate.span()));
    }

    private void addRegister(Scope scope, ModuleItem.Register register) {
        String signal = names.of(scope.base() + register.output());
        GateNetwork next = register.next();
        Span span = register.span();
        if (next.isWire()) {
            Word data = Word.at(span, names.of(scope.base() + next.inputs().get(0)));
            statements.add(new Definition(Word.at(span, signal), GateType.DFF, List.of(data), span));
        } else {
            definitionsOnNets(scope, signal, next, span).defineFlipFlop(signal, next, false);
        }
        Function<ModuleItem.NetLevel, Level> level = at -> new Level(names.of(scope.base() + at.net()), at.value());
        Bus bus = scope.block().busOf(register.output());
        List<Hardware.Name> path =
                scope.instance() == null ? new ArrayList<>() : scope.instance().path();
        path.add(new Hardware.Name(bus.name().text(), bus.indexOf(register.output())));
        flipFlops.add(new Hardware.FlipFlop(
                signal,
                register.clock() == null ? null : level.apply(register.clock()),
                register.resets().stream().map(level).toList(),
                null,
                new Storage.Register(path)));
    }

    /** For a gate or register, whose pins have no names. Two names of one net are then one pin, so that each can be told apart. */
    private CellDefinitions definitionsOnNets(Scope scope, String signal, GateNetwork gates, Span span) {
        CellDefinitions definitions = new CellDefinitions(statements, names, signal, span);
        Map<String, Integer> seen = new HashMap<>();
        Map<String, Long> uses = gates.inputs().stream()
                .distinct()
                .collect(Collectors.groupingBy(net -> names.of(scope.base() + net), Collectors.counting()));
        definitions.connect(List.of(gates), net -> {
            String source = names.of(scope.base() + net);
            String label = uses.getOrDefault(source, 0L) > 1 ? String.valueOf(seen.merge(source, 1, Integer::sum)) : "";
            return new CellDefinitions.Pin(source, label, false);
        });
        return definitions;
    }

    private void addCell(String name, Instance instance, CellGates cell, Map<String, Integer> nets) {
        Span span = instance.text().span();
        Map<String, GateNetwork> outputs = usedOutputs(cell, nets);
        Map<Integer, String> sources = new HashMap<>();
        IntFunction<String> source = input -> sources.computeIfAbsent(input, key -> {
            String pin = cell.model().inputs().get(key);
            Integer net = nets.get(pin);
            return net != null ? names.of(net) : openPin(name, pin, span);
        });
        GateNetwork next = cell.next();
        int stateVariable = cell.model().stateVariable();
        // A flip-flop is its output net where that is all that sees it. Else it is internal, and named as the instance.
        boolean isPlain = next != null
                && !next.inputs().contains(stateVariable)
                && outputs.size() == 1
                && outputs.values().stream()
                        .allMatch(gates -> gates.isWire() && gates.inputs().contains(stateVariable));
        String state = next == null ? "" : isPlain ? outputs.keySet().iterator().next() : names.fresh(name);
        if (isPlain) {
            outputs.clear();
        }
        CellDefinitions definitions = new CellDefinitions(statements, names, name, span);
        definitions.connect(
                Stream.concat(outputs.values().stream(), Stream.ofNullable(next))
                        .toList(),
                input -> input == stateVariable
                        ? new CellDefinitions.Pin(state, "", true)
                        : new CellDefinitions.Pin(
                                source.apply(input), cell.model().inputs().get(input), false));
        CellModel.FlipFlop flipFlop = cell.model().flipFlop();
        if (next != null && flipFlop != null) {
            definitions.defineFlipFlop(state, next, !isPlain);
            Function<CellModel.PinLevel, Level> level = at -> new Level(source.apply(at.input()), at.value());
            flipFlops.add(new Hardware.FlipFlop(
                    state,
                    level.apply(flipFlop.clock()),
                    flipFlop.resets().stream().map(level).toList(),
                    flipFlop.scanEnable() == null ? null : level.apply(flipFlop.scanEnable()),
                    new Storage.Cell(instance.path(), cell.model())));
        }
        outputs.forEach((signal, gates) -> definitions.define(signal, gates, false));
    }

    /** By signal. An output that nothing reads is left out, unless it is the only one that is connected. */
    private Map<String, GateNetwork> usedOutputs(CellGates cell, Map<String, Integer> nets) {
        Map<String, GateNetwork> used = new LinkedHashMap<>();
        boolean anyRead = cell.outputs().keySet().stream()
                .map(nets::get)
                .anyMatch(net -> net != null && design.nets().isRead(net));
        cell.outputs().forEach((pin, gates) -> {
            Integer net = nets.get(pin);
            if (net != null
                    && (anyRead ? design.nets().isRead(net) : used.isEmpty())
                    && used.put(names.of(net), gates) != null) {
                // Defining it once more lets the netlist report the net as driven twice.
                tie(
                        names.of(net),
                        false,
                        null,
                        design.scopes().get(0).block().name().span());
            }
        });
        return used;
    }

    private String openPin(String instance, String pin, Span span) {
        String signal = names.fresh(instance + "/" + pin);
        tie(signal, false, openPinWarning(instance, pin), span);
        return signal;
    }

    static String openPinWarning(String instance, String pin) {
        return "pin " + pin + " of " + Phrases.quote(instance) + " is not connected, and is tied to 0";
    }
}
