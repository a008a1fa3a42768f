package faultline.grammar.testbench;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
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
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Applies a vector without a scan chain, through hierarchical names. A register is assigned, clocked and read. A cell hides its
 * state, so its outputs are forced, and what it would capture is worked out from its pins. Every flip-flop sees the loaded values,
 * whichever edge it takes. One behind a closed clock gate keeps its own, and one whose clock no input controls captures.
 */
final class DirectStimulus implements TestbenchBody {
    private static final String PULSE = "{clock, inputs} = {clock, inputs} ^ {1'b1, pulsed}; #100;";

    private final Netlist netlist;
    private final Ports ports;
    private final DirectClocks clocks;
    private final List<TestPattern> patterns;
    private final List<String> load = new ArrayList<>();
    private final List<String> beforePulse = new ArrayList<>();
    private final List<String> afterLeadingEdge = new ArrayList<>();
    private final List<String> afterTrailingEdge = new ArrayList<>();
    private final ListMultimap<Hardware.Level, Hardware.FlipFlop> uncontrolled = LinkedListMultimap.create();

    DirectStimulus(Netlist netlist, DirectClocks clocks, List<TestPattern> patterns) {
        this.netlist = netlist;
        ports = netlist.ports();
        this.clocks = clocks;
        this.patterns = patterns;
        for (Hardware.FlipFlop flipFlop : netlist.flipFlops()) {
            if (flipFlop.storage() instanceof Storage.Cell instance) {
                addCell(flipFlop, instance);
            } else {
                addRegister(flipFlop);
            }
        }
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
            String vector = pattern.vector();
            out.append("    pattern = \"" + pattern.number() + "\";"
                    + apply(vector, Verilog.applied(vector.substring(ports.inputCount(), ports.vectorWidth()))));
            if (vector.length() > ports.vectorWidth()) {
                String captured = "seen[" + Math.min(ports.outputCount(), ports.responseWidth() - 1) + ":"
                        + (ports.responseWidth() - 1) + "]";
                out.append(apply(vector.substring(ports.vectorWidth() + 1), captured));
            }
            out.append(" check(" + Verilog.literal(Objects.requireNonNull(pattern.response())) + ");\n");
        }
    }

    @Override
    public String tasks() {
        // A load may make a reset glitch, and a clock that comes from registers passes an edge on from one to the next.
        String settle = "repeat (" + (2 + uncontrolled.keySet().size()) + ") #10 load; #100;";
        List<String> apply = new ArrayList<>(List.of("inputs = levels;", "state = loaded;", settle));
        if (ports.outputCount() > 0) {
            apply.add("seen" + Verilog.range(ports.outputCount()) + " = outputs;");
        }
        apply.addAll(beforePulse);
        apply.add(PULSE);
        apply.addAll(afterLeadingEdge);
        apply.add(afterTrailingEdge.isEmpty() ? PULSE : settle + " " + PULSE);
        apply.addAll(afterTrailingEdge);
        uncontrolled.keySet().forEach(clock -> apply.addAll(clockedByForce(clock, settle)));
        String inputs = Verilog.range(ports.inputCount());
        String state = Verilog.range(ports.flipFlopCount());
        String response = Verilog.range(ports.responseWidth());
        return "  reg " + state + " state;\n  reg " + response + " seen;\n\n"
                + Verilog.task("load", load)
                + Verilog.task("apply(input " + inputs + " levels, pulsed, input " + state + " loaded)", apply)
                + Verilog.task(
                        "check(input " + response + " expected)",
                        List.of("for (i = 0; i < " + ports.responseWidth()
                                + "; i = i + 1) compare(i, expected[i], seen[i]);"));
    }

    private String apply(String vector, String state) {
        String inputs = vector.substring(0, ports.inputCount());
        boolean saysNothing = inputs.indexOf('P') < 0 && inputs.indexOf('I') < 0;
        char[] levels = inputs.toCharArray();
        char[] pulsed = inputs.replaceAll("[^P]", "0").replace('P', '1').toCharArray();
        clocks.resets()
                .forEach((bit, idle) -> levels[bit] = Character.isDigit(levels[bit]) ? levels[bit] : idle ? '1' : '0');
        clocks.clocks().forEach((bit, idle) -> {
            levels[bit] = idle ? '1' : '0';
            pulsed[bit] = saysNothing ? '1' : pulsed[bit];
        });
        return " apply(" + Verilog.applied(new String(levels)) + ", " + Verilog.applied(new String(pulsed)) + ", "
                + state + ");";
    }

    private void addRegister(Hardware.FlipFlop flipFlop) {
        load.add(register(flipFlop) + " = " + state(flipFlop) + ";");
        Hardware.Level clock = flipFlop.clock();
        Boolean idle = clocks.idleAtFlipFlops().get(flipFlop.signal());
        if (clock == null || netlist.signal(clock.signal()) == Netlist.NO_SIGNAL) {
            afterLeadingEdge.add(sample(flipFlop));
        } else if (idle == null) {
            uncontrolled.put(clock, flipFlop);
        } else {
            (idle == clock.value() ? afterTrailingEdge : afterLeadingEdge).add(sample(flipFlop));
        }
    }

    private List<String> clockedByForce(Hardware.Level clock, String settle) {
        String idle = Verilog.bit(!clock.value());
        List<String> statements = new ArrayList<>();
        Optional<Hardware.FlipFlop> source = netlist.flipFlops().stream()
                .filter(flipFlop ->
                        flipFlop.signal().equals(clock.signal()) && flipFlop.storage() instanceof Storage.Register)
                .findFirst();
        String net = path(((Storage.Register) uncontrolled.get(clock).get(0).storage()).clock());
        // A bit of a register cannot be forced.
        statements.add(source.map(flipFlop -> state(flipFlop) + " = " + idle + "; " + settle + " " + register(flipFlop))
                        .orElse("force " + net + " = " + idle + "; " + settle + " force " + net)
                + " = " + Verilog.bit(clock.value()) + "; #100;");
        uncontrolled.get(clock).forEach(flipFlop -> statements.add(sample(flipFlop)));
        statements.add(source.isPresent() ? "state = loaded;" : "release " + net + ";");
        return statements;
    }

    private void addCell(Hardware.FlipFlop flipFlop, Storage.Cell instance) {
        String state = state(flipFlop);
        instance.cell().outputs().forEach((pin, function) -> {
            String force = "force " + pin(instance, pin) + " = ";
            load.add("if (" + expression(function, instance, state) + ") " + force + "1'b1; else " + force + "1'b0;");
        });
        CellModel.FlipFlop model = Objects.requireNonNull(instance.cell().flipFlop());
        String capture = seen(flipFlop) + " = " + expression(model.next(), instance, state) + ";";
        beforePulse.add(capture);
        Boolean idle = clocks.idleAtFlipFlops().get(flipFlop.signal());
        if (idle != null) {
            String clock =
                    pin(instance, instance.cell().inputs().get(model.clock().input()));
            afterLeadingEdge.add(
                    "if (" + clock + " === " + Verilog.bit(idle) + ") " + seen(flipFlop) + " = " + state + ";");
        }
        model.resets()
                .forEach(reset -> afterLeadingEdge.add(
                        "if (" + pin(instance, instance.cell().inputs().get(reset.input())) + " === "
                                + Verilog.bit(!reset.value()) + ") " + capture));
    }

    private String sample(Hardware.FlipFlop flipFlop) {
        return seen(flipFlop) + " = " + register(flipFlop) + ";";
    }

    private String state(Hardware.FlipFlop flipFlop) {
        return "state[" + index(flipFlop) + "]";
    }

    private String seen(Hardware.FlipFlop flipFlop) {
        return "seen[" + (ports.outputCount() + index(flipFlop)) + "]";
    }

    private int index(Hardware.FlipFlop flipFlop) {
        return ports.vectorBit(netlist.signal(flipFlop.signal())) - ports.inputCount();
    }

    private static String register(Hardware.FlipFlop flipFlop) {
        return path(((Storage.Register) flipFlop.storage()).path());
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
