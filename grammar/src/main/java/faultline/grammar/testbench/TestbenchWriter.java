package faultline.grammar.testbench;

import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Hardware.Direction;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.text.Phrases;
import faultline.grammar.verilog.Identifiers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Writes the testbench of a netlist that was read from Verilog. Its task {@code apply} takes {@code vector} to the
 * design and leaves the response in {@code seen}: through the scan chains if they work, else straight into the
 * flip-flops.
 */
public final class TestbenchWriter {
    /** Some simulators limit the length of a literal. */
    private static final int LITERAL_BITS = 1024;

    private TestbenchWriter() {}

    /** How a vector gets in: through the chains of a plan, or else into flip-flops whose clocks have these edges. */
    public record Access(Optional<ScanPlan> chains, Map<Hardware.Level, ClockEdge> edges) {}

    /** Every pattern needs its response. An X in a vector is applied as 0, as a simulator cannot try every filling. */
    public static void write(Netlist netlist, Access access, List<TestPattern> patterns, Appendable out)
            throws IOException {
        out.append(opening(netlist, access));
        for (TestPattern pattern : patterns) {
            out.append("    check(" + pattern.number() + ", "
                    + literal(pattern.vector().replace('X', '0')) + ", "
                    + literal(Objects.requireNonNull(pattern.response()).replace('X', 'x')) + ");\n");
        }
        out.append("""
                if (log != 0) $fclose(log);
                if (mismatches != 0) begin
                  $display("FAIL: %%0d mismatches", mismatches);
                  $fatal(1);
                end
                $display("PASS: %s");
                $finish(0);
              end
            endmodule
            """.formatted(Phrases.count(patterns.size(), "pattern")));
    }

    /** All that comes before the first pattern. */
    private static String opening(Netlist netlist, Access access) {
        Hardware hardware = netlist.hardware().orElseThrow();
        Ports ports = netlist.ports();
        Optional<ScanTasks> scan = access.chains.map(plan -> new ScanTasks(netlist, plan));
        StringBuilder names = new StringBuilder();
        for (int bit = 0; bit < ports.responseWidth(); bit++) {
            String name = scan.isPresent() && bit >= ports.outputCount()
                    ? scan.get().place(bit - ports.outputCount())
                    : field(ports.responseName(bit));
            names.append("      " + bit + ": $fdisplay(channel, \"%0d %0s\", pattern, " + string(name) + ");\n");
        }
        return String.format(
                Locale.ROOT,
                """
            // Self-checking testbench, written by Faultline. It ends with PASS, or with FAIL and an error status.
            // Run it with +faillog=FILE to get the mismatches as a fail log.
            `timescale 1ns / 1ns
            module %s;
              reg [0:%d] vector;
              reg [0:%d] expected, seen;
              reg [0:%d] inputs;
              wire [0:%d] outputs;
              reg clock = 1'b0;
              supply1 power;
              supply0 ground;
              wire unused;
              reg [8 * 1024:1] log_name;
              integer log = 0, mismatches = 0, pattern, i;

              %s dut (
                %s
              );

            %s
              task report(input integer channel);
                case (i)
            %s    endcase
              endtask

              task check(input integer number, input [0:%2$d] applied, input [0:%3$d] response);
                begin
                  pattern = number;
                  vector = applied;
                  expected = response;
                  apply;
                  for (i = 0; i <= %3$d; i = i + 1)
                    if (expected[i] !== 1'bx && seen[i] !== expected[i]) begin
                      mismatches = mismatches + 1;
                      $write("expected %%b, got %%b: pattern ", expected[i], seen[i]);
                      report(1);
                      if (log != 0) report(log);
                    end
                end
              endtask

              initial begin
                if ($value$plusargs("faillog=%%s", log_name)) log = $fopen(log_name, "w");
            """,
                Identifiers.spell(hardware.top() + "_tb"),
                ports.vectorWidth() - 1,
                ports.responseWidth() - 1,
                Math.max(0, ports.inputCount() - 1),
                Math.max(0, ports.outputCount() - 1),
                Identifiers.spell(hardware.top()),
                connections(hardware),
                scan.map(ScanTasks::text).orElseGet(() -> DirectTasks.text(netlist, access.edges)),
                names);
    }

    /** The statements that set the inputs and that sample the outputs. */
    static String setInputs(Ports ports) {
        return ports.inputCount() == 0 ? "" : "inputs = vector[0:" + (ports.inputCount() - 1) + "];";
    }

    static String sampleOutputs(Ports ports) {
        return ports.outputCount() == 0 ? ";" : "seen[0:" + (ports.outputCount() - 1) + "] = outputs;";
    }

    static String task(String name, List<String> statements) {
        return statements.stream()
                .map(statement -> "      " + statement + "\n")
                .collect(Collectors.joining("", "  task " + name + ";\n    begin\n", "    end\n  endtask\n"));
    }

    /** A name as the language spells it, as one field of a fail log. */
    static String field(String name) {
        return name.startsWith("\"") || !(name.contains(";") || name.contains("\"")) ? name : Quoting.quote(name);
    }

    static String bit(boolean value) {
        return value ? "1'b1" : "1'b0";
    }

    /** A supply is wired to its level whatever the vectors say, and any other inout is left open. */
    private static String connections(Hardware hardware) {
        List<String> connections = new ArrayList<>();
        Map<Direction, Integer> used = new EnumMap<>(Direction.class);
        for (Hardware.Port port : hardware.ports()) {
            int width = port.bits().size();
            boolean isClock = port.direction() == Direction.INPUT && port.isAdded();
            int first = isClock ? 0 : used.merge(port.direction(), width, Integer::sum) - width;
            String bus = port.direction() == Direction.OUTPUT ? "outputs" : "inputs";
            String net = isClock ? "clock" : bus + "[" + (width == 1 ? "" : first + ":") + (first + width - 1) + "]";
            if (port.bits().stream().anyMatch(hardware.supplies()::containsKey)) {
                List<String> bits = new ArrayList<>();
                for (String name : port.bits()) {
                    Boolean level = hardware.supplies().get(name);
                    String signal =
                            port.direction() == Direction.INOUT ? "unused" : bus + "[" + (first + bits.size()) + "]";
                    bits.add(level == null ? signal : level ? "power" : "ground");
                }
                net = width == 1 ? bits.get(0) : "{" + String.join(", ", bits) + "}";
            } else if (port.direction() == Direction.INOUT) {
                continue;
            }
            connections.add("." + Identifiers.spell(port.name()) + "(" + net + ")");
        }
        return String.join(",\n    ", connections);
    }

    private static String literal(String bits) {
        List<String> parts = new ArrayList<>();
        for (int at = 0; at < bits.length(); at += LITERAL_BITS) {
            String part = bits.substring(at, Math.min(bits.length(), at + LITERAL_BITS));
            parts.add(part.length() + "'b" + part);
        }
        return parts.size() == 1 ? parts.get(0) : "{" + String.join(",\n      ", parts) + "}";
    }

    private static String string(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = b >= ' ' && b <= '~' && "\"\\`".indexOf(b) < 0;
            quoted.append(plain ? Character.toString(b) : String.format(Locale.ROOT, "\\%03o", b & 0xFF));
        }
        return quoted.append('"').toString();
    }
}
