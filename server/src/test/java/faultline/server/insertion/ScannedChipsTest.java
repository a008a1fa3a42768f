package faultline.server.insertion;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.Chip;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.PinTester;
import faultline.server.testing.ScanEquivalence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small real chips go from no scan to patterns that pass on an independent tester. {@code ScanBenchmark} takes all. */
class ScannedChipsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "gf180/factory_test, 99, 0",
        "sky130/two_clock_fifo, 97, 2 -2",
        "sg13g2/dds, 99, 0",
        "gf180/ring_oscillator, 0, 0"
    })
    void aChipIsTestedAtItsPinsAndIsOtherwiseAsBefore(String name, int coverage, String skews) throws IOException {
        Chip chip = Chip.named(name);
        PinTester tester = chip.scanned(folder);

        CommandResult atpg = tester.atpg("--effort", "fast").succeeded();

        assertThat(atpg.err()).doesNotContain("no chain holds");
        assertThat(atpg.number("undecided")).isZero();
        assertThat(atpg.json().getAsJsonObject("signoff").get("testCoverage").getAsDouble())
                .isGreaterThan(coverage);
        for (String skew : skews.split(" ", -1)) {
            assertThat(tester.play(tester.stil(), "--patterns", 5, "--skew", skew)
                            .succeeded()
                            .number("strobes"))
                    .isGreaterThan(chip.flipFlops());
        }
        ScanEquivalence.prove(folder, chip, tester.netlist()).succeeded();
    }

    @Test
    void integratedClockGatesAreOpenedAndAResetThatIsDataTooIsStillTested() throws IOException {
        Path library = Chip.named("sky130/crc").library();
        Path before = Files.writeString(folder.resolve("gates.v"), """
                module gates (input clk, rst_n, on, d, output [2:0] q, output [4:0] busy);
                  wire plain, nested, testable;
                  sky130_fd_sc_hd__dlclkp_1 g0 (.CLK(clk), .GATE(on), .GCLK(plain));
                  sky130_fd_sc_hd__dlclkp_1 g1 (.CLK(plain), .GATE(q[0]), .GCLK(nested));
                  sky130_fd_sc_hd__sdlclkp_1 g2 (.CLK(clk), .GATE(q[1]), .SCE(1'b0), .GCLK(testable));
                  sky130_fd_sc_hd__dfrtp_1 f0 (.CLK(plain), .RESET_B(rst_n), .D(d), .Q(q[0]));
                  sky130_fd_sc_hd__dfxtp_1 f1 (.CLK(nested), .D(d), .Q(q[1]));
                  sky130_fd_sc_hd__dfxtp_1 f2 (.CLK(testable), .D(q[0]), .Q(q[2]));
                  sky130_fd_sc_hd__nand2_1 b [4:0] (.A(rst_n), .B({q, on, d}), .Y(busy));
                endmodule""");
        PinTester tester = new PinTester(folder, folder.resolve("scanned.v"), library);

        assertThat(Faultline.run("scan", before, "--liberty", library, "-o", tester.netlist())
                        .succeeded()
                        .out())
                .contains("2 cells to open clock gates")
                .doesNotContain("clocks that come from logic");
        tester.atpg().succeeded();

        List<String> faults = List.of("g0/GATE=1", "g1/GATE=1", "g2/GATE=0", "g2/GATE=1", "f0/RESET_B=1");
        assertThat(tester.faults("DS|DI", Integer.MAX_VALUE)).containsAll(faults);
        assertThat(tester.faults("AU", Integer.MAX_VALUE))
                .filteredOn(fault -> fault.startsWith("scan_reset"))
                .hasSize(1);
        tester.play(tester.stil()).succeeded();
        assertThat(tester.escapes(faults)).isEmpty();
    }
}
