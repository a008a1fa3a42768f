package faultline.server.testing;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A netlist on the independent tester of the shared folder, which plays STIL at its pins. Files go to {@code folder}. */
public record PinTester(Path folder, Path netlist, Path library) {
    private static final List<Integer> SKEWS = List.of(0, 2, -2);

    /** A design of {@code cases/pins}, with the library that is named after it or in its head, or else the common one. */
    public static PinTester ofCase(Path folder, String name) throws IOException {
        Path netlist = Shared.path("cases/pins/" + name + ".v");
        String library = name.equals("master_slave")
                ? "pins/master_slave.lib"
                : Files.readString(netlist).contains("multibit.lib") ? "pins/multibit.lib" : "mini.lib";
        return new PinTester(folder, netlist, Shared.path("cases/" + library));
    }

    public Path stil() {
        return folder.resolve("set.stil");
    }

    public CommandResult faultline(String verb, Object... more) {
        return Faultline.run(Stream.concat(Stream.of(verb, netlist, "--liberty", library), Stream.of(more))
                .toArray());
    }

    /** Writes {@link #stil}, and the classes for {@link #faults}. */
    public CommandResult atpg(Object... flags) {
        return faultline(
                "atpg",
                Stream.concat(
                                Stream.of("-o", stil(), "--pin-report", folder.resolve("pins.csv"), "--json"),
                                Stream.of(flags))
                        .toArray());
    }

    /** The faults of cells' pins that are in these classes, as {@code INSTANCE/PIN=0}, in a seeded order. */
    public List<String> faults(String classes, int most) throws IOException {
        String text = TextFile.read(netlist).source().text();
        List<String> faults = Files.readAllLines(folder.resolve("pins.csv")).stream()
                .map(row -> row.split(",", -1))
                .filter(cells -> isCellPin(cells[0], text) && cells[2].matches(classes))
                .map(cells -> cells[0] + "=" + cells[1])
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(faults, new Random(1));
        return faults.subList(0, Math.min(most, faults.size()));
    }

    /** The tester wires a fault in at a pin that is connected by name, so not at an assignment. */
    private static boolean isCellPin(String pin, String netlist) {
        return pin.contains("/") && netlist.contains("." + pin.substring(pin.lastIndexOf('/') + 1) + "(");
    }

    /** It ends with 1 if a strobe fails. */
    public CommandResult play(Path stil, Object... flags) {
        Programs.peer("iverilog");
        CommandResult result = Programs.run(
                folder,
                Stream.concat(
                                Stream.of(
                                        Programs.peer("python3"),
                                        Shared.path("tools/tester/tester.py").toAbsolutePath(),
                                        netlist.toAbsolutePath(),
                                        stil.toAbsolutePath(),
                                        "--liberty",
                                        library.toAbsolutePath()),
                                Stream.of(flags))
                        .toList());
        assertThat(result.exitCode()).as(result.err()).isLessThan(2);
        return result;
    }

    /** The skews between the clocks at which the good chip fails. */
    public List<Integer> failingSkews(Object... flags) {
        return failingSkews(SKEWS, flags);
    }

    public List<Integer> failingSkews(List<Integer> skews, Object... flags) {
        return skews.stream()
                .filter(skew -> play(
                                        stil(),
                                        Stream.concat(Stream.of("--skew", skew), Stream.of(flags))
                                                .toArray())
                                .exitCode()
                        != 0)
                .toList();
    }

    /** Those of the faults with which the chip passes. */
    public List<String> escapes(List<String> faults) {
        return faults.stream()
                .filter(fault -> play(stil(), "--stuck", fault).exitCode() == 0)
                .toList();
    }
}
