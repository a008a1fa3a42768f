package faultline.grammar.testbench;

import com.google.common.collect.Lists;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.tester.Cycle;
import faultline.grammar.tester.TestProgram;
import faultline.grammar.tester.TesterPins;
import faultline.grammar.tester.Timing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plays a tester's cycles at the design's pins, and reaches nothing inside. */
final class PinStimulus implements TestbenchBody {
    private final Ports ports;
    private final TestProgram program;
    private final TesterPins pins;
    private final Timing timing;

    PinStimulus(Netlist netlist, TestProgram program, Timing timing) {
        ports = netlist.ports();
        this.program = program;
        pins = program.pins();
        this.timing = timing;
    }

    @Override
    public int inputCount() {
        return pins.whileShifting().length();
    }

    @Override
    public String tasks() {
        StringBuilder tasks =
                new StringBuilder("  reg [8 * 16:1] unloaded;\n  integer position;\n\n").append(shiftTask());
        for (Cycle.Kind kind : program.testCycles()) {
            tasks.append(Verilog.task(
                    kind.word() + "(input " + Verilog.range(inputCount()) + " levels, pulsed, input "
                            + Verilog.range(pins.outputCount()) + " expected)",
                    List.of(
                            "inputs = levels;",
                            delay(timing.edges(kind).strobe()),
                            "for (i = 0; i < " + pins.outputCount()
                                    + "; i = i + 1) compare(i, expected[i], outputs[i]);",
                            pulse(kind, "pulsed"))));
        }
        return tasks.toString();
    }

    @Override
    public List<String> logLines() {
        return Stream.concat(
                        IntStream.range(0, ports.outputCount()).mapToObj(bit -> Verilog.logLine(ports, bit)),
                        pins.plan().chains().stream()
                                .map(chain -> "\"%0s %0s %0d\", unloaded, " + Verilog.field(Quoting.name(chain.name()))
                                        + ", position"))
                .toList();
    }

    @Override
    public void play(Appendable out) throws IOException {
        out.append("    inputs = " + levels(program.setup()) + "; " + delay(timing.period()) + "\n");
        List<String> unloads = program.noUnloads();
        for (TestProgram.Test test : program.tests()) {
            out.append("    unloaded = pattern; pattern = \"" + test.name() + "\";\n");
            out.append(shift(test.loads(), unloads));
            for (Cycle cycle : test.cycles()) {
                out.append("    " + cycle.kind().word() + "(" + levels(cycle) + ", " + pulsed(cycle) + ", "
                        + Verilog.literal(cycle.outputs()) + ");\n");
            }
            unloads = test.unloads();
        }
        out.append("    unloaded = pattern;\n").append(shift(program.noLoads(), unloads));
    }

    private String shiftTask() {
        int length = pins.plan().longestChain();
        List<String> loads = new ArrayList<>();
        List<String> strobes = new ArrayList<>();
        for (int chain = 0; chain < pins.scanIns().size(); chain++) {
            String bit = "[" + chain * length + " + position]";
            loads.add("  inputs[" + pins.scanIns().get(chain).input() + "] = load" + bit + ";");
            strobes.add("  compare(" + (ports.outputCount() + chain) + ", unload" + bit + ", outputs["
                    + pins.scanOuts().get(chain).output() + "]);");
        }
        List<String> body = new ArrayList<>(List.of(
                "inputs = " + levels(program.setup()) + "; " + delay(timing.period()),
                "for (position = 0; position < " + length + "; position = position + 1) begin"));
        body.addAll(loads);
        body.add("  " + delay(timing.edges(Cycle.Kind.SHIFT).strobe()));
        body.addAll(strobes);
        body.addAll(List.of("  " + pulse(Cycle.Kind.SHIFT, pulsed(program.shift())), "end"));
        return Verilog.task("shift(input " + Verilog.range(length * loads.size()) + " load, unload)", body);
    }

    private String shift(List<String> loads, List<String> unloads) {
        return "    shift(" + Verilog.applied(String.join("", Lists.transform(loads, program::paddedLoad))) + ", "
                + Verilog.literal(String.join("", Lists.transform(unloads, program::paddedUnload))) + ");\n";
    }

    /** From the strobe to the cycle's end. */
    private String pulse(Cycle.Kind kind, String pulsed) {
        Timing.Edges edges = timing.edges(kind);
        String edge = " {clock, inputs} = {clock, inputs} ^ {|" + pulsed + ", " + pulsed + "}; ";
        return delay(edges.lead() - edges.strobe())
                + edge
                + delay(edges.trail() - edges.lead())
                + edge
                + delay(timing.period() - edges.trail());
    }

    private String levels(Cycle cycle) {
        return Verilog.applied(pins.atRest(cycle.inputs()));
    }

    private static String pulsed(Cycle cycle) {
        return Verilog.literal(cycle.inputs().replaceAll("[^P]", "0").replace('P', '1'));
    }

    private static String delay(long picoseconds) {
        return "#" + Timing.nanoseconds(picoseconds) + ";";
    }
}
