package faultline.server.insertion;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimap;
import com.google.common.collect.MultimapBuilder;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.ModuleText;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Span;
import faultline.grammar.text.UniqueNames;
import faultline.grammar.verilog.Identifiers;
import faultline.grammar.verilog.VerilogTokens;
import faultline.server.edits.Edit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One copy of a module in the design, with what is added to it. Nets are spelled as its text would spell them. */
final class ModuleCopy {
    private static final Pattern BUS_BIT = Pattern.compile("(.+)(\\[-?[0-9]+])");

    final ModuleText text;
    final @Nullable ModuleCopy parent;
    final @Nullable Instance instance;

    /** The cells, primitives and copies of modules in it, by the place of their names. */
    final ListMultimap<Integer, Instance> contents =
            MultimapBuilder.treeKeys().arrayListValues().build();

    /** The direction of each new port. */
    final Map<String, String> ports = new LinkedHashMap<>();

    final List<String> wires = new ArrayList<>();
    final List<String> statements = new ArrayList<>();
    final NavigableMap<Integer, InstanceEdit> instanceEdits = new TreeMap<>();
    final Map<Integer, BlockEdit> blockEdits = new TreeMap<>();

    /** The uses of shared outputs, by their places. */
    final NavigableMap<Integer, Edit> renames = new TreeMap<>();

    private final Netlist netlist;
    private final Supplier<Multimap<String, String>> aliases;
    private final String prefix;
    private final Set<String> nets = new HashSet<>();
    private final UniqueNames names = new UniqueNames();
    private final Map<String, String> freedBits = new HashMap<>();
    private final Map<Net, String> reached = new HashMap<>();

    /** The label names the ports through which it reaches other modules. */
    record Net(ModuleCopy module, String text, String label) {}

    ModuleCopy(
            Netlist netlist,
            Supplier<Multimap<String, String>> aliases,
            ModuleText text,
            @Nullable ModuleCopy parent,
            @Nullable Instance instance) {
        this.netlist = netlist;
        this.aliases = aliases;
        this.text = text;
        this.parent = parent;
        this.instance = instance;
        prefix = instance == null ? "" : instance.fullName() + "/";
        text.nets().forEach(net -> nets.add(net.text()));
        nets.forEach(names::reserve);
        text.instances().forEach(one -> names.reserve(one.name().text()));
    }

    String name(String wanted) {
        return names.claim(wanted);
    }

    String addWire(String wanted) {
        wires.add(name(wanted));
        return wires.get(wires.size() - 1);
    }

    String addPort(String direction, String wanted) {
        String port = name(wanted);
        ports.put(port, direction);
        return port;
    }

    InstanceEdit edit(Instance member) {
        return instanceEdits.computeIfAbsent(
                member.text().name().start(), place -> new InstanceEdit(this, contents.get(place)));
    }

    BlockEdit edit(Span block) {
        return blockEdits.computeIfAbsent(block.start(), place -> new BlockEdit(this, block));
    }

    /** Gives the design's own use of some outputs to new wires, which are returned by the outputs' names. */
    Map<String, String> freeOutputs(List<String> outputs) {
        outputs.forEach(output -> freedBits.put(
                output,
                addWire(output.replaceAll("\\W+", "_")
                        .replaceAll("^(?=\\d)|_?$", "_")
                        .replaceFirst("_+$", "_func"))));
        List<Span> tokens = outputs.isEmpty()
                ? List.of()
                : VerilogTokens.of(text.header()
                        .source()
                        .span(text.header().start(), text.end().end()));
        for (Hardware.Port port : netlist.hardware().orElseThrow().ports()) {
            if (port.bits().stream().anyMatch(freedBits::containsKey)) {
                SharedOutput.renames(this, tokens, port, freedBits)
                        .forEach(edit -> renames.put(edit.span().start(), edit));
            }
        }
        return freedBits;
    }

    /** The net as this module knows it, with new ports on the way from its own. */
    String reach(Net net) {
        String known = net.module == this ? net.text : reached.get(net);
        if (known == null) {
            ModuleCopy below = net.module;
            while (below != null && below.parent != this) {
                below = below.parent;
            }
            known = below == null ? bringDown(net) : bringUp(net, below);
            reached.put(net, known);
        }
        return known;
    }

    private String bringDown(Net net) {
        String outside = Objects.requireNonNull(parent).reach(net);
        String port = addPort("input", net.label);
        connectOutside(port, outside);
        return port;
    }

    /** Only chains lead upwards. */
    private String bringUp(Net net, ModuleCopy child) {
        String inside = child.reach(net);
        String port = child.addPort("output", "scan_out");
        child.statements.add("assign " + port + " = " + inside + ";");
        String wire = addWire("scan_link");
        child.connectOutside(port, wire);
        return wire;
    }

    private void connectOutside(String port, String net) {
        Objects.requireNonNull(parent).edit(Objects.requireNonNull(instance)).connect(instance, port, net);
    }

    /** A net's or a bus bit's name, as Verilog needs it. */
    String spell(String name) {
        Matcher bit = BUS_BIT.matcher(name);
        return !nets.contains(name) && bit.matches()
                ? Identifiers.spell(bit.group(1)) + bit.group(2)
                : Identifiers.spell(name);
    }

    /** An expression of the text, ready to be an operand. */
    String operand(Span expression) {
        StringBuilder copy = new StringBuilder(expression.text());
        renames.subMap(expression.start(), true, expression.end(), false)
                .descendingMap()
                .values()
                .forEach(edit -> copy.replace(
                        edit.span().start() - expression.start(), edit.span().end() - expression.start(), edit.text()));
        String spelled =
                copy.indexOf("\\") < 0 || copy.toString().matches("(?s).*\\s\\S*") ? copy.toString() : copy + " ";
        return spelled.matches("(\\\\\\S+\\s+|[\\w$']+)(\\[\\d+])?") ? spelled : "(" + spelled + " )";
    }

    /** Whether a name in the text stands for this signal of the flat netlist. */
    boolean means(Span name, String signal) {
        int found = netlist.signal(prefix + name.text().replaceAll("^\\\\|\\s", ""));
        return found != Netlist.NO_SIGNAL && found == netlist.signal(signal);
    }

    /** A name that a signal of the flat netlist has here. */
    String localName(String signal, Span user) {
        GateType type = netlist.type(netlist.signal(signal));
        return Stream.concat(
                        Stream.of(signal), aliases.get().get(signal).stream().sorted())
                .filter(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()))
                .filter(name -> nets.contains(name)
                        || nets.contains(BUS_BIT.matcher(name).replaceFirst("$1")))
                .findFirst()
                .map(name -> freedBits.getOrDefault(name, spell(name)))
                .or(() -> Optional.of(type == GateType.VDD ? "1'b1" : "1'b0").filter(level -> type.isConstant()))
                .orElseThrow(() -> new InputException(
                        user, "scan", "connect only nets here, and no expression, so that scan can be wired in"));
    }
}
