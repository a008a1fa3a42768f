package faultline.grammar.testbench;

import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.patterns.ScanPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Applies a vector as a tester would, at the design's pins alone: shift in, capture, shift out. */
final class ScanTasks {
    private final Netlist netlist;
    private final Ports ports;
    private final ScanPlan plan;
    private final List<Integer> outputs;
    private final Map<Integer, String> places = new HashMap<>();

    ScanTasks(Netlist netlist, ScanPlan plan) {
        this.netlist = netlist;
        this.plan = plan;
        ports = netlist.ports();
        outputs = netlist.outputSignals();
        for (ScanPlan.Chain chain : plan.chains()) {
            for (int position = 0; position < chain.cells().size(); position++) {
                places.put(
                        chain.cells().get(position).index(),
                        TestbenchWriter.field(Quoting.name(chain.name())) + " " + position);
            }
        }
    }

    /** A flip-flop's chain and position, as a fail log gives them. */
    String place(int flipFlop) {
        return Objects.requireNonNull(places.get(flipFlop));
    }

    String text() {
        int length = plan.longestChain();
        StringBuilder declarations = new StringBuilder("  integer cycle;\n");
        List<String> shift = new ArrayList<>(List.of(TestbenchWriter.setInputs(ports)));
        plan.shiftValues()
                .forEach((input, value) -> shift.add("inputs[" + input + "] = " + TestbenchWriter.bit(value) + ";"));
        shift.add("for (cycle = 0; cycle < " + length + "; cycle = cycle + 1) begin");
        List<String> measures = new ArrayList<>();
        List<String> apply = new ArrayList<>();
        List<String> unload = new ArrayList<>();
        for (int number = 0; number < plan.chains().size(); number++) {
            ScanPlan.Chain chain = plan.chains().get(number);
            String in = "in" + number;
            String out = "out" + number;
            declarations.append("  reg [0:" + (length - 1) + "] " + in + " = 0, " + out + ";\n");
            shift.add("  inputs[" + scanIn(chain) + "] = " + in + "[cycle];");
            measures.add("  " + out + "[cycle] = outputs[" + scanOut(chain) + "];");
            for (int position = 0; position < chain.cells().size(); position++) {
                ScanPlan.Stage cell = chain.cells().get(position);
                apply.add(in + "[" + (length - chain.cells().size() + position) + "] = " + (cell.inverted() ? "~" : "")
                        + "vector[" + (ports.inputCount() + cell.index()) + "];");
                unload.add("seen[" + (ports.outputCount() + cell.index()) + "] = "
                        + (cell.inverted() != chain.inverted() ? "~" : "") + out + "[" + position + "];");
            }
        }
        shift.add("  #100;");
        shift.addAll(measures);
        shift.addAll(List.of("  pulse;", "end"));
        apply.addAll(List.of(
                "shift;",
                TestbenchWriter.setInputs(ports),
                "#100 " + TestbenchWriter.sampleOutputs(ports),
                "pulse;",
                "shift;"));
        apply.addAll(unload);
        return String.join(
                "\n",
                declarations,
                TestbenchWriter.task("pulse", List.of(clocks(true), clocks(false))),
                TestbenchWriter.task("shift", shift),
                TestbenchWriter.task("apply", apply));
    }

    private String clocks(boolean active) {
        StringBuilder statements = new StringBuilder("clock = " + TestbenchWriter.bit(active) + ";");
        plan.clocks()
                .forEach((input, idle) ->
                        statements.append(" inputs[" + input + "] = " + TestbenchWriter.bit(idle != active) + ";"));
        return statements.append(" #10;").toString();
    }

    private int scanIn(ScanPlan.Chain chain) {
        return ports.vectorBit(netlist.signal(chain.scanIn()));
    }

    private int scanOut(ScanPlan.Chain chain) {
        return outputs.indexOf(netlist.signal(chain.scanOut()));
    }
}
