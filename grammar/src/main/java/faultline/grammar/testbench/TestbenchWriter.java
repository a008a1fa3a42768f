package faultline.grammar.testbench;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.tester.TestProgram;
import faultline.grammar.tester.Timing;
import faultline.grammar.text.Phrases;
import faultline.grammar.verilog.Identifiers;
import java.io.IOException;
import java.util.List;

/** Writes a self-checking testbench for a netlist that was read from Verilog. Every pattern needs its response. */
public final class TestbenchWriter {
    private TestbenchWriter() {}

    /** For a design whose own logic shifts its chains. */
    public static void atPins(Netlist netlist, ScanPlan plan, List<TestPattern> patterns, Timing timing, Appendable out)
            throws IOException {
        write(
                netlist,
                new PinStimulus(netlist, new TestProgram(netlist, plan, patterns), timing),
                patterns.size(),
                out);
    }

    /** For any other. */
    public static void direct(Netlist netlist, DirectClocks clocks, List<TestPattern> patterns, Appendable out)
            throws IOException {
        write(netlist, new DirectStimulus(netlist, clocks, patterns), patterns.size(), out);
    }

    private static void write(Netlist netlist, TestbenchBody body, int patterns, Appendable out) throws IOException {
        StringBuilder cases = new StringBuilder();
        List<String> logLines = body.logLines();
        for (int place = 0; place < logLines.size(); place++) {
            cases.append("      " + place + ": $fdisplay(channel, " + logLines.get(place) + ");\n");
        }
        out.append("""
            // Self-checking testbench, written by Faultline. It ends with PASS, or with FAIL and an error status.
            // Run it with +faillog=FILE to get the mismatches as a fail log.
            `timescale 1ns / 1ps
            module %s;
              reg %s inputs;
              wire %s outputs;
              reg clock = 1'b0;
              supply1 power;
              supply0 ground;
              wire unused;
              reg [8 * 1024:1] log_name;
              reg [8 * 16:1] pattern;
              integer log = 0, mismatches = 0, i;

            %s
            %s  task report(input integer channel, place);
                case (place)
            %s    endcase
              endtask

              task compare(input integer place, input expected, seen);
                if (expected !== 1'bx && seen !== expected) begin
                  mismatches = mismatches + 1;
                  $write("expected %%b, got %%b: pattern ", expected, seen);
                  report(1, place);
                  if (log != 0) report(log, place);
                end
              endtask

              initial begin
                if ($value$plusargs("faillog=%%s", log_name)) log = $fopen(log_name, "w");
            """.formatted(
                        Identifiers.spell(netlist.hardware().orElseThrow().top() + "_tb"),
                        Verilog.range(body.inputCount()),
                        Verilog.range(netlist.ports().outputCount()),
                        Hookup.text(netlist),
                        body.tasks(),
                        cases));
        body.play(out);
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
            """.formatted(Phrases.count(patterns, "pattern")));
    }
}
