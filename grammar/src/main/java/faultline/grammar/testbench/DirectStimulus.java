package faultline.grammar.testbench;

import faultline.grammar.cells.CellModel;
import faultline.grammar.logic.FlatProposition;
import faultline.grammar.logic.Proposition;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Hardware.Storage;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.verilog.Identifiers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Applies a vector without a scan chain, through hierarchical names. A register is assigned, clocked and read. A cell
 * hides its state, so its outputs are forced, and what it would capture is worked out from its pins.
 */
final class DirectStimulus implements TestbenchBody {
    private static final ClockEdge ADDED_CLOCK = new ClockEdge(-1, true);

    private final Netlist netlist;
    private final Ports ports;
    private final Map<Hardware.Level, ClockEdge> edges;
    private final List<TestPattern> patterns;

    DirectStimulus(Netlist netlist, Map<Hardware.Level, ClockEdge> edges, List<TestPattern> patterns) {
        this.netlist = netlist;
        ports = netlist.ports();
        this.edges = edges;
        this.patterns = patterns;
    }

    @Override
    public int inputCount() {
        return ports.inputCount();
    }

    @Override
    public List<String> logLines() {
        return IntStream.range(0, ports.responseWidth())
                .mapToObj(bit -> Verilog.logLine(ports, bit))
                .toList();
    }

    @Override
    public void play(Appendable out) throws IOException {
        for (TestPattern pattern : patterns) {
            out.append("    pattern = \"" + pattern.number() + "\"; check(" + Verilog.applied(pattern.vector()) + ", "
                    + Verilog.literal(Objects.requireNonNull(pattern.response())) + ");\n");
        }
    }

    @Override
    public String tasks() {
        List<Hardware.FlipFlop> flipFlops = netlist.flipFlops();

        List<String> load = new ArrayList<>();
        List<String> apply = new ArrayList<>(
                List.of(ports.inputCount() == 0 ? "" : "inputs = vector" + Verilog.range(ports.inputCount()) + ";"));
        if (!flipFlops.isEmpty()) {
            // The first load may make a reset glitch.
            apply.add("repeat (2) #10 load;");
        }
        apply.add("#100 "
                + (ports.outputCount() == 0 ? ";" : "seen" + Verilog.range(ports.outputCount()) + " = outputs;"));
        Map<ClockEdge, List<String>> samples = new LinkedHashMap<>();
        for (Hardware.FlipFlop flipFlop : flipFlops) {
            int bit = ports.vectorBit(netlist.signal(flipFlop.signal()));
            String state = "vector[" + bit + "]";
            String sample = "seen[" + (ports.outputCount() + bit - ports.inputCount()) + "] = ";
            if (flipFlop.storage() instanceof Storage.Register register) {
                String name = path(register.path());
                load.add(name + " = " + state + ";");
                samples.computeIfAbsent(edges.getOrDefault(flipFlop.clock(), ADDED_CLOCK), key -> new ArrayList<>())
                        .add(sample + name + ";");
            } else if (flipFlop.storage() instanceof Storage.Cell instance) {
                instance.cell().outputs().forEach((pin, function) -> {
                    String force = "force " + pin(instance, pin) + " = ";
                    load.add("if (" + expression(function, instance, state) + ") " + force + "1'b1; else " + force
                            + "1'b0;");
                });
                Proposition next =
                        Objects.requireNonNull(instance.cell().flipFlop()).next();
                apply.add(sample + expression(next, instance, state) + ";");
            }
        }
        samples.forEach((edge, statements) -> {
            String clock = edge.equals(ADDED_CLOCK) ? "clock" : "inputs[" + edge.input() + "]";
            apply.add(clock + " = " + Verilog.bit(!edge.rising()) + ";");
            apply.add("repeat (2) #10 load;");
            apply.add("#100 " + clock + " = " + Verilog.bit(edge.rising()) + ";");
            apply.add("#10;");
            apply.addAll(statements);
        });
        String vector = Verilog.range(ports.vectorWidth());
        String response = Verilog.range(ports.responseWidth());
        return "  reg " + vector + " vector;\n  reg " + response + " seen;\n\n" + Verilog.task("load", load)
                + Verilog.task("apply", apply)
                + Verilog.task(
                        "check(input " + vector + " applied, input " + response + " expected)",
                        List.of(
                                "vector = applied;",
                                "apply;",
                                "for (i = 0; i < " + ports.responseWidth()
                                        + "; i = i + 1) compare(i, expected[i], seen[i]);"));
    }

    private static String expression(Proposition function, Storage.Cell instance, String state) {
        CellModel cell = instance.cell();
        return FlatProposition.of(function)
                .fold(
                        Verilog::bit,
                        variable -> variable == cell.stateVariable()
                                ? state
                                : pin(instance, cell.inputs().get(variable)),
                        (operator, operands) -> "("
                                + switch (operator) {
                                    case NOT -> "~" + operands.get(0);
                                    case AND -> String.join(" & ", operands);
                                    case OR -> String.join(" | ", operands);
                                    case XOR -> String.join(" ^ ", operands);
                                    case CHOICE -> operands.get(0) + " ? " + operands.get(1) + " : " + operands.get(2);
                                }
                                + ")");
    }

    private static String pin(Storage.Cell instance, String pin) {
        return path(instance.path()) + "." + Identifiers.spell(pin);
    }

    private static String path(List<Hardware.Name> names) {
        return names.stream()
                .map(name -> new Hardware.Name(Identifiers.spell(name.text()), name.index()).toString())
                .collect(Collectors.joining(".", "dut.", ""));
    }
}
