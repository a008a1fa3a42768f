package faultline.grammar.blif;

import faultline.grammar.hierarchy.Bus;
import faultline.grammar.hierarchy.GateNetwork;
import faultline.grammar.hierarchy.ModuleItem;
import faultline.grammar.hierarchy.Subcircuit;
import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.Proposition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware.Direction;
import faultline.grammar.netlist.InstanceText;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Spelling;
import faultline.grammar.text.UniqueNames;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the lines of one model into a block. */
final class ModelReader {
    private static final Set<String> IGNORED = Set.of(
            ".area",
            ".delay",
            ".wire_load_slope",
            ".wire",
            ".input_arrival",
            ".default_input_arrival",
            ".output_required",
            ".default_output_required",
            ".input_drive",
            ".default_input_drive",
            ".output_load",
            ".default_output_load",
            ".max_input_load",
            ".default_max_input_load",
            ".and_gate_delay",
            ".cycle",
            ".clock_event",
            ".latch_order",
            ".code",
            ".attr",
            ".attrib",
            ".param",
            ".cname",
            ".blackbox");

    private static final List<String> READ =
            List.of(".inputs", ".outputs", ".names", ".latch", ".subckt", ".gate", ".end");

    private final BlifLines lines;
    private final Subcircuit block;
    private final boolean fromYosys;
    private final Map<String, Bus> buses = new HashMap<>();
    private final UniqueNames instanceNames = new UniqueNames();
    private final List<Declared> declared = new ArrayList<>();
    private final BitSet data = new BitSet();
    private final BitSet driven = new BitSet();

    private record Declared(Bus bus, Direction direction, boolean isClock) {}

    /** Yosys writes a net's other names as buffers, and its constants whether they are used or not. */
    ModelReader(BlifLines lines, Subcircuit block, boolean fromYosys) {
        this.lines = lines;
        this.block = block;
        this.fromYosys = fromYosys;
    }

    void read() {
        readLines();
        addPorts();
        // Yosys's -impltf leaves its constants undefined.
        for (String name : List.of("$false", "$true", "$undef")) {
            Bus bus = buses.get(name);
            if (bus != null) {
                block.add(new ModuleItem.Default(
                        constant(bus.name(), name.equals("$true"), bus.name().span())));
            }
        }
    }

    private void readLines() {
        boolean isEmpty = lines.atEnd();
        while (!lines.atEnd() && !lines.directive().equals(".model")) {
            String directive = lines.directive();
            List<Word> line = lines.next();
            List<Word> arguments = line.subList(1, line.size());
            Span span = line.get(0)
                    .source()
                    .span(line.get(0).start(), line.get(line.size() - 1).end());
            switch (directive) {
                case ".inputs" -> ports(arguments, Direction.INPUT);
                case ".outputs" -> ports(arguments, Direction.OUTPUT);
                case ".clock" ->
                    arguments.forEach(name -> declared.add(new Declared(bus(name), Direction.INPUT, true)));
                case ".names" -> cover(counted(arguments, 1, Integer.MAX_VALUE, span, ".names INPUT... OUTPUT"), span);
                case ".latch" ->
                    latch(counted(arguments, 2, 5, span, ".latch INPUT OUTPUT [TYPE CLOCK] [INITIAL]"), span);
                case ".subckt", ".gate" ->
                    instance(counted(arguments, 1, Integer.MAX_VALUE, span, directive + " NAME PORT=NET..."), span);
                case ".conn", ".barbuf" -> {
                    counted(arguments, 2, 2, span, directive + " FROM TO");
                    block.add(new ModuleItem.Alias(net(arguments.get(1)), net(arguments.get(0)), span));
                    data.set(net(arguments.get(0)));
                    driven.set(net(arguments.get(1)));
                }
                case ".exdc" -> skipDontCares();
                case ".end" -> {
                    block.finish(block.name().span(), span, true);
                    return;
                }
                default -> requireIgnorable(directive, line.get(0));
            }
        }
        if (lines.atEnd() && !isEmpty) {
            throw lines.cutShort();
        }
    }

    private static List<Word> counted(List<Word> arguments, int fewest, int most, Span span, String form) {
        if (arguments.size() < fewest || arguments.size() > most) {
            throw SyntaxError.at(span, "expected " + form);
        }
        return arguments;
    }

    private static void requireIgnorable(String directive, Word word) {
        if (directive.isEmpty()) {
            throw SyntaxError.expected("a directive such as .names", word);
        } else if (!IGNORED.contains(directive)) {
            String remedy = Spelling.hint(directive, READ);
            throw new InputException(
                    word.span(),
                    "unsupported",
                    Phrases.quote(word.text()) + " is not supported"
                            + (remedy.isEmpty()
                                    ? "; write the design as one file of .names, .latch and .subckt"
                                    : remedy));
        }
    }

    /** The don't-care network is a hint for synthesis. The circuit answers every vector, and that is what is tested. */
    private void skipDontCares() {
        while (!lines.atEnd() && !lines.directive().equals(".end")) {
            lines.next();
        }
    }

    private void ports(List<Word> names, Direction direction) {
        names.forEach(name -> declared.add(new Declared(bus(name), direction, false)));
    }

    /** A clock is no bit of a vector, unless it is data too. One that is an input as well, or is driven, adds no port. */
    private void addPorts() {
        BitSet haveSource = (BitSet) driven.clone();
        declared.stream()
                .filter(port -> !port.isClock && port.direction == Direction.INPUT)
                .forEach(port -> haveSource.set(port.bus.first()));
        declared.stream()
                .filter(port -> port.direction == Direction.OUTPUT)
                .forEach(port -> data.set(port.bus.first()));
        for (Declared port : declared) {
            int net = port.bus.first();
            if (!port.isClock || !haveSource.get(net)) {
                block.add(new Subcircuit.Port(port.bus, port.direction, false, port.isClock && !data.get(net)));
                haveSource.set(net, haveSource.get(net) || port.isClock);
            }
        }
    }

    private void cover(List<Word> names, Span span) {
        List<Integer> nets = names.stream().map(this::net).toList();
        int pins = nets.size() - 1;
        Proposition function = BlifCover.read(lines, pins);
        int output = nets.get(pins);
        nets.subList(0, pins).forEach(data::set);
        driven.set(output);
        if (fromYosys && function instanceof Proposition.Constant constant) {
            block.add(constant(names.get(pins), constant.value(), span));
        } else if (fromYosys && function instanceof Proposition.Variable pin) {
            block.add(new ModuleItem.Alias(output, nets.get(pin.index()), span));
        } else {
            GateNetwork gates = GateNetwork.of(
                    FlatProposition.of(function),
                    IntStream.range(0, pins).boxed().toList());
            block.add(new ModuleItem.Gate(output, gates.withInputs(nets.subList(0, pins)), null, span));
        }
    }

    private ModuleItem.Source constant(Word name, boolean value, Span span) {
        return name.text().equals("$undef")
                ? ModuleItem.Unknown.constant(net(name), 'x', span)
                : new ModuleItem.Tie(net(name), value, span);
    }

    private void latch(List<Word> arguments, Span span) {
        ModuleItem.NetLevel clock = null;
        boolean isLatch = false;
        if (arguments.size() >= 4) {
            Word type = arguments.get(2);
            boolean hasClock = !arguments.get(3).text().equalsIgnoreCase("NIL");
            isLatch = type.text().matches("(?i)a[hl]");
            if (isLatch ? !hasClock : !type.text().matches("(?i)re|fe")) {
                throw new InputException(
                        type.span(),
                        "unsupported",
                        "a latch of type " + Phrases.quote(type.text())
                                + " is neither a flip-flop (re or fe) nor one with an enable (ah or al)");
            } else if (hasClock) {
                clock = new ModuleItem.NetLevel(
                        net(arguments.get(3)), type.text().matches("(?i)re|ah"));
            }
        }
        GateNetwork next = GateNetwork.primitive(GateType.BUF, List.of(net(arguments.get(0))));
        data.set(net(arguments.get(0)));
        driven.set(net(arguments.get(1)));
        if (isLatch && clock != null) {
            data.set(clock.net());
            block.add(new ModuleItem.Latch(
                    net(arguments.get(1)),
                    GateNetwork.of(Proposition.literal(clock.net(), clock.value())),
                    next,
                    span));
        } else {
            block.add(new ModuleItem.Register(net(arguments.get(1)), next, clock, List.of(), span));
        }
    }

    private void instance(List<Word> arguments, Span span) {
        List<ModuleItem.Connection> connections = new ArrayList<>();
        for (Word pair : arguments.subList(1, arguments.size())) {
            int equals = pair.text().indexOf('=');
            if (equals < 1 || equals == pair.text().length() - 1) {
                throw SyntaxError.expected("PORT=NET", pair);
            }
            Word connected = pair.source().word(pair.start() + equals + 1, pair.end());
            int net = net(connected);
            data.set(net);
            connections.add(new ModuleItem.Connection(
                    new InstanceText.Pin(pair.text().substring(0, equals), connected.span(), pair.span()),
                    List.of(net),
                    OptionalInt.empty(),
                    false));
        }
        Word type = arguments.get(0);
        Word name = type;
        if (lines.directive().equals(".cname")) {
            List<Word> line = lines.next();
            name = line.get(line.size() - 1);
        }
        block.add(ModuleItem.Instance.of(
                type, Word.at(name.span(), instanceNames.claim(name.text())), null, connections, span));
    }

    private int net(Word name) {
        return bus(name).first();
    }

    private Bus bus(Word name) {
        return buses.computeIfAbsent(name.text(), key -> block.addUndeclaredNet(name));
    }
}
