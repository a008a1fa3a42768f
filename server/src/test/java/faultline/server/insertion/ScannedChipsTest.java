package faultline.server.insertion;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.Chip;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.ScanEquivalence;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small real chips go from no scan to patterns that pass on an independent tester. {@code ScanBenchmark} takes all. */
class ScannedChipsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"sg13g2/dds, 99, 0", "sky130/two_clock_fifo, 97, 2 -2", "gf180/ring_oscillator, 0, 0"})
    void aChipIsTestedAtItsPinsAndIsOtherwiseAsBefore(String name, int coverage, String skews) throws IOException {
        Chip chip = Chip.named(name);
        Path scanned = folder.resolve("scanned.v");
        Path stil = folder.resolve("scanned.stil");

        CommandResult scan = Faultline.run("scan", chip.netlist(), "--liberty", chip.library(), "-o", scanned, "--json")
                .succeeded();
        CommandResult atpg = Faultline.run(
                        "atpg", scanned, "--liberty", chip.library(), "-o", stil, "--effort", "fast", "--json")
                .succeeded();

        assertThat(scan.number("scanned")).isEqualTo(chip.flipFlops());
        assertThat(atpg.number("undecided")).isZero();
        assertThat(atpg.json().getAsJsonObject("signoff").get("testCoverage").getAsDouble())
                .isGreaterThan(coverage);
        for (String skew : skews.split(" ", -1)) {
            assertThat(chip.test(folder, scanned, stil, "--patterns", 5, "--skew", skew)
                            .succeeded()
                            .number("strobes"))
                    .isGreaterThan(chip.flipFlops());
        }
        ScanEquivalence.prove(
                        folder,
                        chip.netlist(),
                        scanned,
                        chip.library(),
                        chip.top(),
                        List.of("scan_enable", "test_mode"))
                .succeeded();
    }
}
