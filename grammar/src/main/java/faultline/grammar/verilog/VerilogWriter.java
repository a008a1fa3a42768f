package faultline.grammar.verilog;

import faultline.grammar.export.Export;
import faultline.grammar.logic.TruthTable;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateFunction;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes one flat Verilog-2001 module of gate primitives, assignments and registers. */
public final class VerilogWriter {
    /** Icarus Verilog stops reading at one of 16 KB, which may be four bytes a character. */
    private static final int LONGEST_LINE_COMMENT = 4_000;

    private static final Pattern BUS_BIT = Pattern.compile("(.+)\\[(0|[1-9][0-9]{0,8})]");
    private static final String ADDED = "(* " + ModuleReader.ADDED_PORT + " *) ";
    private static final String LINE_BREAK = "\n    ";

    private final Export export;
    private final Netlist netlist;
    private final Map<Integer, String> portSpellings = new HashMap<>();
    private final List<String> ports = new ArrayList<>();
    private final List<String> body = new ArrayList<>();
    private @Nullable String addedClock;

    private VerilogWriter(Export export) {
        this.export = export;
        netlist = export.netlist();
    }

    public static String write(Export export) {
        return new VerilogWriter(export).module();
    }

    /** A {@code #@} line as a comment. */
    public static String comment(String line) {
        return line.length() > LONGEST_LINE_COMMENT && line.startsWith("#@ chain ") && !line.contains("*/")
                ? "/* " + line + " */"
                : "// " + line;
    }

    private String module() {
        addPorts("input", export.inputs());
        addPorts("output", export.netlist().outputSignals());
        netlist.hardware().ifPresent(hardware -> hardware.ports().forEach(this::addInout));
        export.gates().forEach(gate -> body.add(gate(gate)));
        export.flipFlops().forEach(flipFlop -> body.add(register(flipFlop)));
        StringBuilder out = new StringBuilder("module " + Identifiers.spell(export.designName()) + " (\n  ");
        out.append(String.join(",\n  ", ports)).append("\n);\n");
        for (int signal = 0; signal < netlist.signalCount(); signal++) {
            if (!portSpellings.containsKey(signal) && !export.isLeftOut(signal)) {
                out.append(isConstant(signal) ? "  (* keep *) " : "  ")
                        .append(isRegister(signal) ? "reg " : "wire ")
                        .append(spell(signal))
                        .append(";\n");
            }
        }
        out.append('\n');
        body.forEach(line -> out.append("  ").append(line).append(";\n"));
        export.annotations()
                .forEach(line -> out.append("  ").append(comment(line)).append('\n'));
        return out.append("endmodule\n").toString();
    }

    private void addPorts(String direction, List<Integer> signals) {
        int at = 0;
        while (at < signals.size()) {
            int signal = signals.get(at);
            String declaration = direction + (isRegister(signal) ? " reg " : " ");
            Matcher first = BUS_BIT.matcher(export.name(signal));
            int width = first.matches() ? busWidth(signals.subList(at, signals.size()), first) : 1;
            if (portSpellings.containsKey(signal)) {
                // A port has one direction and one place, so this output gets a port of its own.
                String port = Identifiers.spell(export.fresh(export.name(signal) + "_out"));
                ports.add(ADDED + "output " + port);
                body.add("assign " + port + " = " + spell(signal));
                at++;
            } else if (width > 1 && export.reserve(first.group(1))) {
                String bus = Identifiers.spell(first.group(1));
                int left = Integer.parseInt(first.group(2));
                ports.add(declaration + "[" + left + ":" + (left - width + 1) + "] " + bus);
                for (int bit = 0; bit < width; bit++) {
                    portSpellings.put(signals.get(at++), bus + "[" + (left - bit) + "]");
                }
            } else {
                ports.add(declaration + spell(signal));
                portSpellings.put(signal, spell(signal));
                at++;
            }
        }
    }

    /** It feeds nothing here, but a testbench of the original design connects it. */
    private void addInout(Hardware.Port port) {
        String name = Identifiers.spellable(port.name());
        if (port.direction() == Hardware.Direction.INOUT && export.reserve(name)) {
            int width = port.bits().size();
            ports.add("inout " + (width == 1 ? "" : "[" + (width - 1) + ":0] ") + Identifiers.spell(name));
        }
    }

    /** How many of the first signals count down from {@code first}, as the bits of one bus do. */
    private int busWidth(List<Integer> signals, Matcher first) {
        int left = Integer.parseInt(first.group(2));
        int width = 0;
        while (width < Math.min(signals.size(), Limits.BUS_WIDTH)
                && export.name(signals.get(width)).equals(first.group(1) + "[" + (left - width) + "]")
                && !portSpellings.containsKey(signals.get(width))
                && isRegister(signals.get(width)) == isRegister(signals.get(0))) {
            width++;
        }
        return width;
    }

    private String gate(int gate) {
        Definition definition = netlist.definition(gate);
        List<String> pins =
                GateFunction.operands(netlist, gate).stream().map(this::spell).toList();
        if (export.isLatch(gate)) {
            return "always @* if (" + pins.get(0) + ") " + spell(gate) + " <= " + pins.get(1);
        }
        String assign = "assign " + spell(gate) + " = ";
        // A choice between a net and itself would be read as that net.
        boolean isIdleMux = definition.type() == GateType.MUX && pins.get(1).equals(pins.get(2));
        return switch (isIdleMux ? GateType.LUT : definition.type()) {
            case VDD -> assign + "1'b1";
            case GND -> assign + "1'b0";
            case MUX -> assign + pins.get(0) + " ? " + pins.get(1) + " : " + pins.get(2);
            case LUT -> {
                String sum = sumOfProducts(GateFunction.of(definition.type(), definition.table(), pins.size()), pins);
                // Assigning one net to another would only be a second name for it.
                yield pins.contains(sum) ? primitive("buf", gate, List.of(sum)) : assign + sum;
            }
            default -> primitive(definition.type().name().toLowerCase(Locale.ROOT), gate, pins);
        };
    }

    private String primitive(String keyword, int gate, List<String> pins) {
        return keyword + " (" + spell(gate) + ", " + Export.wrapped(pins, ", ", LINE_BREAK) + ")";
    }

    private static String sumOfProducts(TruthTable table, List<String> pins) {
        if (table.isAlways(false) || table.isAlways(true)) {
            return table.isAlways(true) ? "1'b1" : "1'b0";
        }
        List<String> products = table.cover().stream()
                .map(cube -> IntStream.range(0, pins.size())
                        .filter(pin -> cube.charAt(pin) != '-')
                        .mapToObj(pin -> (cube.charAt(pin) == '0' ? "~" : "") + pins.get(pin))
                        .collect(Collectors.joining(" & ")))
                .toList();
        return Export.wrapped(products, " | ", LINE_BREAK);
    }

    private String register(int flipFlop) {
        String edge = export.clock(flipFlop)
                .map(clock -> (clock.value() ? "posedge " : "negedge ") + spell(netlist.signal(clock.signal())))
                .orElseGet(() -> "posedge " + addedClock());
        return "always @(" + edge + ") " + spell(flipFlop) + " <= " + spell(netlist.pinSource(flipFlop, 0));
    }

    private String addedClock() {
        if (addedClock == null) {
            addedClock = export.fresh("clock");
            ports.add(ADDED + "input " + addedClock);
        }
        return addedClock;
    }

    /** Readers drop a constant that nothing reads, unless it is marked. */
    private boolean isConstant(int signal) {
        Definition definition = netlist.definition(signal);
        TruthTable table = new TruthTable(definition.pins().size(), definition.table());
        return definition.type().isConstant()
                || (definition.type() == GateType.LUT && (table.isAlways(false) || table.isAlways(true)));
    }

    private boolean isRegister(int signal) {
        return netlist.definition(signal).type().isFlipFlop() || export.isLatch(signal);
    }

    private String spell(int signal) {
        String port = portSpellings.get(signal);
        return port != null ? port : Identifiers.spell(export.name(signal));
    }
}
