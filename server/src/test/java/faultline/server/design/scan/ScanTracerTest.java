package faultline.server.design.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a netlist's cells imply for its test. */
class ScanTracerTest {
    private static Netlist read(String name, String text) {
        return Design.read(NetlistReader.PLAIN, new SourceText(name, text));
    }

    private static List<String> holds(String verilog) {
        return read("m.v", verilog).soundAnnotations(Annotation.Constrain.class).stream()
                .map(line -> line.signal().text() + "=" + (line.value() ? 1 : 0))
                .toList();
    }

    @Test
    void holdsTheClockAndTheResetAtTheirInputs() {
        assertThat(holds("""
                module m (input c, r, d, output reg q);
                  wire low = ~r;
                  always @(negedge c or negedge low) if (!low) q <= 1'b1; else q <= d;
                endmodule""")).containsExactly("c=1", "r=0");
    }

    @Test
    void holdsTheSupplies() {
        assertThat(
                        holds(
                                "module m (input up, down, a, output y); not (y, a); TAP t (.VPWR(up), .VGND(down)); endmodule"))
                .containsExactly("up=1", "down=0");
    }

    @Test
    void masksAnOutputThatNothingDrives() {
        assertThat(read("m.v", "module m (input a, output y, z); not (y, a); endmodule")
                        .soundAnnotations(Annotation.Mask.class))
                .extracting(mask -> mask.outputs().get(0).signal().text())
                .containsExactly("z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            assign n = 1'bx;                          | tied-off  | tie it to 0 or 1
            ram r (.d(a), .q(n));                     | black-box | give its model
            wire k; nand (k, a, n); not (n, k);       | cut-loop  | break it in a test mode
            """)
    void aSourceOfUnknownValuesGetsOneWarningWithItsCostAndRemedy(String source, String code, String remedy) {
        Netlist netlist = read(
                "m.v",
                "module ram (input d, output q); endmodule module m (input a, b, output y, z); wire n; " + source
                        + " and (y, a, n); xor (z, a, b); endmodule");
        assertThat(netlist.problems()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(code);
            assertThat(warning.message()).contains("% of the coverage at risk", remedy);
        });
    }

    @Test
    void refusesStilForAFlipFlopThatNoChainHolds() {
        Design design = new Design(read("m.bench", "INPUT(a)\nOUTPUT(q)\nq = DFF(a)\n"));
        assertThatThrownBy(() -> GivenTest.inFile(design, new SourceText("p", "STIL 1.0;")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("m.bench:3:1", "declare '#@ chain");
    }
}
