package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Icarus Verilog must give a netlist the responses that Faultline gives it. */
class AsIcarusReadsItTest {
    private static final String MODULES = """
            module pass (input [3:0] i, output [3:0] o); assign o = i; endmodule
            module sign (input signed [1:0] i, output signed [1:0] o); assign o = i; endmodule
            module pulled (i, o); input i; tri1 i; output o; assign o = i; endmodule
            module pair (.in({hi, lo[0]}), , {p, q}, .again(p)); input hi; input [0:0] lo; output p, q; nor (p, hi, lo); buf (q, hi); endmodule
            module table_ #(parameter N = 2, parameter [2 * N - 1:0] T = 4'h8) (input [N - 1:0] i, output o);
              localparam LAST = N - 1; wire [LAST:0] index = i; assign o = T[index];
            endmodule
            module wrap #(parameter T = 0) (input [1:0] i, output o); table_ #(.T(T)) u (i, o); endmodule
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "assign y = {a[2'h3], a['b10], a[4 - 3], a[3'o0]};",
                "wire [1:-2] w = a; assign y = {w[-2 +: 2], w[(1 + 1) / 2 -: 2]};",
                "assign y = {&'hFFFFFFFF, ~'hFFFFFFFF == 0, &'d4294967295, ^'o37777777777} ^ a;",
                "wire [39:0] w = 'sh80000000, v = 4294967295; assign y = {w[39], w[0], v[39], v[31]} & a;",
                "reg one = 1'b1; reg [1:0] two; initial begin two = 2'b10; end assign y = a ^ {two, one, one};",
                "tri1 up, unused, driven; tri0 down; wire p; pullup (p); buf (driven, a[0]); assign y = {up, down, p, driven};",
                "pulled u (.i(), .o(y[0])), v (.i(a[0]), .o(y[1])); pulled w (.i(1'bz), .o(y[2])); assign y[3] = 0;",
                "wand p; wor q; uwire r; assign p = a[0], q = ~a[1], r = a[2]; tran (y[3], p); assign y[2:0] = {p, q, r};",
                "buf (strong0, strong1) #1 g (y[0], a[0]); not (weak1, pull0) (y[1], a[1]); assign (supply0, strong1) y[3:2] = a;",
                "nand g [3:0] (y, a, a[0]);",
                "sign u [1:0] (.i(a), .o({y[0], y[1], y[2], y[3]}));",
                "sign u [0:1] (a[2:1], y);",
                "pass u (.i(a[1:0]), .o(y));",
                "wire signed [1:0] s = a[1:0]; pass u (.i(s), .o(y));",
                "sign u (.i(a), .o(y));",
                "wire [5:0] w; pass u (a, w); assign y = w[5:2];",
                "pair u (a[1:0], , y[1:0], y[2]); pair v (.in(a[3:2]), .again(y[3]));",
                "table_ u (a[1:0], y[0]); table_ #(2, 4'h6) v (a[1:0], y[1]); wrap #(.T(4'hd)) w (a[3:2], y[2]);"
                        + " table_ x (a[2:1], y[3]); defparam x.T = 1;",
                "parameter real DELAY = 0.5; parameter NAME = \"top\"; specparam t = 1; assign #DELAY y = ~a;",
                "`define MASK (4'h3 ^ `BIT)\n`define BIT 4'h8\n`define WAIT #1\nassign `WAIT y = a & `MASK;",
                "wire z = 1'bz; assign y[3] = 1'bz, y[3] = a[0]; assign y[2] = 1'bx, y[0] = a[1];",
                "reg [3:0] q; always @(posedge a[0]) q <= {q[2:0], a[1]}; initial q <= 0; assign y = q;"
            })
    void verilogOfEveryForm(String items) throws IOException {
        Path netlist = Files.writeString(
                folder.resolve("top.v"),
                MODULES + "(* top *) module top (input [3:0] a, output [3:0] y);\n" + items + "\nendmodule\n");
        if (Designs.read(netlist).ports().flipFlopCount() > 0) {
            requirePass(netlist, "atpg", netlist);
        } else {
            List<String> vectors = IntStream.range(16, 32)
                    .mapToObj(row -> Integer.toBinaryString(row).substring(1))
                    .toList();
            requirePass(netlist, "convert", netlist, Files.write(folder.resolve("all.test"), vectors));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "strash; write_verilog",
                "strash; if -K 4; write_verilog -K 4",
                "strash; if -K 6; write_verilog -K 6 -f"
            })
    void whatAbcWrites(String writing) throws IOException {
        Files.copy(Faultline.projectFile("examples/alu.bench"), folder.resolve("alu.bench"));
        Programs.run(folder, List.of(Programs.peer("berkeley-abc"), "-q", "read alu.bench; " + writing + " alu.v"));
        requirePass(folder.resolve("alu.v"), "atpg", folder.resolve("alu.v"), "--effort", "fast");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-sv", "-siminit -norename", "-attr2comment -nodec -simple-lhs", "-decimal -nohex"})
    void whatYosysWrites(String options) throws IOException {
        Designs.copyExamples(folder);
        Designs.yosys(
                folder,
                "read_verilog accumulator.v; synth -top accumulator; zinit -all; techmap; write_verilog " + options
                        + " gates.v");
        requirePass(folder.resolve("gates.v"), "atpg", folder.resolve("gates.v"), "--effort", "fast");
    }

    private void requirePass(Path netlist, Object... command) {
        List<Object> arguments = new ArrayList<>(List.of(command));
        arguments.addAll(List.of("-o", folder.resolve("tb.v")));
        Faultline.run(arguments.toArray()).succeeded();
        assertThat(Designs.simulate(folder, "-g2012", "tb.v", netlist).out())
                .contains("PASS: ")
                .doesNotContain("PASS: 0");
    }
}
