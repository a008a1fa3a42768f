package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A design whose cells work only with power, from its patterns to a simulation. */
class SuppliesTest {
    private static final String LIBRARY = """
            library (l) { cell (FF) {
              pg_pin (P) { pg_type : primary_power; } pg_pin (G) { pg_type : primary_ground; }
              ff (S, N) { clocked_on : "C"; next_state : "SE SI + !SE D"; }
              pin (C, D, SE, SI) { direction : input; } pin (Q) { direction : output; function : "S"; }
            } }""";
    private static final String MODEL = """
            module FF (inout P, G, input C, D, SE, SI, output Q);
              reg state;
              always @(posedge C) state <= SE ? SI : D;
              assign Q = P === 1'b1 && G === 1'b0 ? state : 1'bx;
            endmodule""";

    @TempDir
    Path folder;

    private CommandResult run(String verb, String netlist, Object... more) {
        List<Object> arguments =
                new ArrayList<>(List.of(verb, folder.resolve(netlist), "--liberty", folder.resolve("l.lib")));
        arguments.addAll(List.of(more));
        return Faultline.run(arguments.toArray()).succeeded();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            input VDD, VSS    | VDD      | VSS      | "VSS" Supply;
            inout VDD, VSS    | VDD      | VSS      | "VSS" Supply;
            input [1:0] rails | rails[1] | rails[0] | "rails[0]" In;
            inout [2:0] rails | rails[2] | rails[0] | "rails[2]" Supply;
            """)
    void theTestbenchAndStilPowerTheCells(String ports, String power, String ground, String declaration)
            throws IOException {
        Files.writeString(folder.resolve("l.lib"), LIBRARY);
        Files.writeString(folder.resolve("model.v"), MODEL);
        Files.writeString(
                folder.resolve("chip.v"),
                "module chip (" + ports + ", input c, se, si, input [1:0] d, output so);\n  wire middle;\n"
                        + "  FF f [1:0] (.P(" + power + "), .G(" + ground
                        + "), .C(c), .SE(se), .D(d), .SI({si, middle}), .Q({middle, so}));\nendmodule\n");
        Path stil = folder.resolve("chip.stil");

        int detected = run("atpg", "chip.v", "-o", stil, "--json").number("detected");
        run("convert", "chip.v", stil, "-o", folder.resolve("tb.v"));

        assertThat(Files.readString(stil)).contains(declaration);
        assertThat(run("grade", "chip.v", stil, "--json").number("detected"))
                .isEqualTo(detected)
                .isPositive();
        assertThat(Designs.simulate(folder, "tb.v", "chip.v", "model.v").out()).startsWith("PASS");
    }

    @ParameterizedTest
    @CsvSource({"chip.bench", "flat.v"})
    void aSupplyStaysOneInAConvertedNetlist(String converted) throws IOException {
        Files.writeString(folder.resolve("l.lib"), LIBRARY);
        Files.writeString(folder.resolve("chip.v"), """
                module chip (input VDD, VSS, c, se, si, d, output so);
                  FF f (.P(VDD), .G(VSS), .C(c), .SE(se), .D(d), .SI(si), .Q(so));
                endmodule""");
        run("convert", "chip.v", "-o", folder.resolve(converted));
        assertThat(run("atpg", converted, "-o", folder.resolve("chip.stil")).err())
                .isEmpty();
        assertThat(Files.readString(folder.resolve("chip.stil"))).contains("\"VDD\" Supply;", "ScanMasterClock \"c\";");
    }
}
