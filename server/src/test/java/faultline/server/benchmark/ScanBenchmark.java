package faultline.server.benchmark;

import com.google.gson.JsonObject;
import faultline.server.testing.Chip;
import faultline.server.testing.CommandResult;
import faultline.server.testing.ScanEquivalence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Each real chip from {@code scan} through {@code atpg} to the independent tester. Arguments: chips, such as {@code sky130/crc}. */
public final class ScanBenchmark {
    private static final int PATTERNS_PLAYED = 4;

    private ScanBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("faultline");
        Path scanned = folder.resolve("scanned.v");
        Path stil = folder.resolve("scanned.stil");
        Measured.heading(
                "Chip",
                "Kind",
                "Flip-flops",
                "Added cells",
                "Area, +%",
                "`scan`, s",
                "Undecided",
                "Test coverage, %",
                "Tester",
                "As before");
        for (Chip chip : Chip.all()) {
            if (chip.flipFlops() == 0
                    || (arguments.length > 0 && !List.of(arguments).contains(chip.name()))) {
                continue;
            }
            Measured scan = Measured.faultline(
                    folder, "scan", chip.netlist(), "--liberty", chip.library(), "-o", scanned, "--json");
            JsonObject added = scan.outcome().succeeded().json();
            CommandResult atpg = Measured.faultline(
                            folder, "atpg", scanned, "--liberty", chip.library(), "-o", stil, "--json")
                    .outcome()
                    .succeeded();
            boolean passes = Stream.of(0, 2, -2)
                    .allMatch(skew -> chip.test(folder, scanned, stil, "--patterns", PATTERNS_PLAYED, "--skew", skew)
                                    .exitCode()
                            == 0);
            CommandResult proof = ScanEquivalence.prove(
                    folder, chip.netlist(), scanned, chip.library(), chip.top(), List.of("scan_enable", "test_mode"));
            Measured.row(
                    chip.name(),
                    chip.kind(),
                    added.get("scanned"),
                    added.get("addedCells"),
                    100
                            * (added.get("areaAfter").getAsDouble()
                                            / added.get("areaBefore").getAsDouble()
                                    - 1),
                    scan.seconds(),
                    atpg.number("undecided"),
                    atpg.json().getAsJsonObject("signoff").get("testCoverage"),
                    passes ? "passes" : "FAILS",
                    proof.exitCode() == 0 ? "proven" : "UNPROVEN");
        }
    }
}
