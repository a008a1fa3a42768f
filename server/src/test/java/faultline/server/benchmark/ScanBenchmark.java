package faultline.server.benchmark;

import com.google.gson.JsonObject;
import faultline.server.testing.Chip;
import faultline.server.testing.PinTester;
import faultline.server.testing.ScanEquivalence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** Each real chip from {@code scan} through {@code atpg} to the independent tester. Arguments: chips, such as {@code sky130/crc}. */
public final class ScanBenchmark {
    /** The chain test is one of them, and the last is not unloaded. */
    private static final int PATTERNS_PLAYED = 3;

    /** Icarus needs minutes for a larger chip's supplies and for a long chain, so that gets many chains and is played unpowered, and only once if it has one clock. */
    private static final int MOST_FLIP_FLOPS_AS_IT_IS = 700;

    private static final int MANY_CHAINS = 32;

    private ScanBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("scan");
        System.out.println("The netlists, patterns and reports stay in " + folder + "\n");
        Measured.heading(
                "Chip",
                "Kind",
                "Flip-flops",
                "Area, +%",
                "`scan`, s",
                "`atpg`, s",
                "Undecided",
                "Test coverage, %",
                "Failing skews",
                "As before");
        for (Chip chip : Chip.all().stream()
                .filter(chip -> chip.flipFlops() > 0)
                .filter(chip -> arguments.length == 0 || List.of(arguments).contains(chip.name()))
                .sorted(Comparator.comparing(Chip::flipFlops))
                .toList()) {
            measure(chip, Files.createDirectories(folder.resolve(chip.name())));
        }
    }

    private static void measure(Chip chip, Path folder) throws IOException {
        PinTester tester = new PinTester(folder, folder.resolve("scanned.v"), chip.library());
        boolean isSmall = chip.flipFlops() <= MOST_FLIP_FLOPS_AS_IT_IS;
        Measured scan = Measured.faultline(
                folder,
                "scan",
                chip.netlist(),
                "--chains",
                isSmall ? 1 : MANY_CHAINS,
                "--liberty",
                chip.library(),
                "-o",
                tester.netlist(),
                "--json");
        JsonObject added = scan.outcome().succeeded().json();
        Measured atpg = Measured.faultline(
                folder,
                "atpg",
                tester.netlist(),
                "--liberty",
                chip.library(),
                "--effort=fast",
                "-o",
                tester.stil(),
                "--pin-report=pins.csv",
                "--html-report=report.html",
                "--json");
        JsonObject tested = atpg.outcome().succeeded().json();
        double growth =
                added.get("areaAfter").getAsDouble() / added.get("areaBefore").getAsDouble() - 1;
        Path played = isSmall
                ? tester.netlist()
                : Files.writeString(
                        folder.resolve("unpowered.v"),
                        ScanEquivalence.withoutPower(Files.readString(tester.netlist())));
        PinTester player = new PinTester(folder, played, chip.library());
        boolean hasOneClock = Files.readAllLines(tester.stil()).stream()
                        .filter(line -> line.contains("ScanMasterClock"))
                        .distinct()
                        .count()
                == 1;
        List<Integer> failingSkews = !isSmall && hasOneClock
                ? player.failingSkews(List.of(2), "--patterns", PATTERNS_PLAYED)
                : player.failingSkews("--patterns", PATTERNS_PLAYED);
        int proof = ScanEquivalence.prove(folder, chip, tester.netlist()).exitCode();
        Measured.row(
                chip.name(),
                chip.kind(),
                added.get("scanned"),
                100 * growth,
                scan.seconds(),
                atpg.seconds(),
                tested.get("undecided"),
                tested.getAsJsonObject("signoff").get("testCoverage"),
                failingSkews,
                proof == 0 ? "proven" : "UNPROVEN");
    }
}
