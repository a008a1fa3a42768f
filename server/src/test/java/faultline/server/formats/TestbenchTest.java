package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.netlist.Ports;
import faultline.server.testing.PinTester;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each testbench applies seeded vectors of one and of two cycles, in Icarus. */
class TestbenchTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wire g = clk & a; always @(posedge g) q[0] <= b; always @(posedge clk) q[2:1] <= q[1:0];",
                "reg open; always @* if (!clk) open = q[2]; wire g = clk & open; always @(posedge g) q[1:0] <= {a, b}; always @(posedge clk) q[2] <= ~q[0];",
                "always @(posedge clk) q[0] <= a; always @(negedge clk) q[1] <= q[0]; always @(posedge clk) q[2] <= q[1] ^ b;",
                "reg r, s; always @(posedge clk) r <= ~r; always @(negedge r) s <= s ^ a; always @(posedge s) q <= ~q;",
                "reg r, s; wire g = r ^ s; always @(posedge clk) {r, s} <= {a, b}; always @(posedge g) q <= {q[1:0], a};",
                "wire u = 1'bx; always @(posedge clk) q <= {q[1] & u, q[0] | b, a};",
                "wire g, m, n; AND2 gate(.A(clk), .B(a), .Y(g)); DFFR f(.CK(g), .RN(1'b1), .D(b), .Q(m)); DFFR h(.CK(m), .RN(1'b1), .D(~n), .Q(n)); always @(posedge clk) q <= {m, n, a};",
                "wire m; SDFFR f(.CK(clk), .RN(1'b1), .SE(a), .SI(b), .D(~m), .Q(m)); always @(posedge clk) q <= {m, q[2:1]}; assign z = m;"
            })
    void aGoodDesignPassesAndAWrongResponseFails(String body) throws IOException {
        Designs.copyExamples(folder);
        Designs.yosys(folder, "read_liberty cells.lib; write_verilog cells.v");
        Path design = Files.writeString(
                folder.resolve("d.v"),
                "module d(input clk, a, b, output y, z, inout p); reg [2:0] q; assign y = ^q; assign p = q[0] ? q[1] : 1'bz;\n"
                        + body + "\nendmodule\n");
        PinTester chip = new PinTester(folder, design, folder.resolve("cells.lib"));
        Ports ports = Designs.read(design, chip.library()).ports();
        SplittableRandom random = new SplittableRandom(1);
        boolean hasChain = body.contains("SDFFR");
        IntFunction<String> bits = width -> IntStream.range(0, width)
                .mapToObj(bit -> bit == 0 || (hasChain && bit == 1) ? "0" : String.valueOf(random.nextInt(2)))
                .collect(Collectors.joining());
        Path patterns = Files.write(
                folder.resolve("p.test"),
                IntStream.range(0, 60)
                        .mapToObj(i -> bits.apply(ports.vectorWidth())
                                + (i % 2 == 0 ? "" : "~" + bits.apply(ports.inputCount())))
                        .toList());
        chip.faultline("convert", patterns, "-o", folder.resolve("tb.v")).succeeded();
        assertThat(Files.readString(folder.resolve("tb.v")).contains("dut.")).isNotEqualTo(hasChain);
        assertThat(Designs.simulate(folder, "tb.v", "d.v", "cells.v").out()).startsWith("PASS");
        Files.writeString(
                design, Files.readString(design).replace(body, body.replaceFirst(" <= |\\.D\\(", "$0 1'b1 ^ ")));
        assertThat(Designs.simulate(folder, "tb.v", "d.v", "cells.v").out()).contains("FAIL");
    }
}
