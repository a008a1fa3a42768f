package faultline.server.testing;

import faultline.grammar.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** One of the finished netlists in the shared folder, such as {@code sky130/crc}. */
public record Chip(String name, int flipFlops, String kind) {

    /** Those that hold logic. */
    public static List<Chip> all() throws IOException {
        return Files.readAllLines(Shared.path("chips/README.md")).stream()
                .map(row -> row.split("\\s*\\|\\s*", -1))
                .filter(cells -> cells.length > 4 && cells[4].matches("plain|clocks|unknowns|odd"))
                .map(cells -> new Chip(cells[1], Integer.parseInt(cells[3].replace(",", "")), cells[4]))
                .toList();
    }

    public static Chip named(String name) throws IOException {
        return all().stream().filter(chip -> chip.name.equals(name)).findFirst().orElseThrow();
    }

    public Path netlist() {
        return Shared.path("chips/" + name + ".v.gz").toAbsolutePath();
    }

    public Path library() {
        return Shared.path("chips/libraries/" + name.substring(0, name.indexOf('/')) + ".lib.gz")
                .toAbsolutePath();
    }

    public String top() {
        return Pattern.compile("module (\\w+)")
                .matcher(TextFile.read(netlist()).source().text())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    public PinTester onTester(Path folder) {
        return new PinTester(folder, netlist(), library());
    }

    /** Runs {@code scan}, whose result is the netlist on the tester. */
    public PinTester scanned(Path folder) {
        Path scanned = folder.resolve("scanned.v");
        onTester(folder).faultline("scan", "-o", scanned).succeeded();
        return new PinTester(folder, scanned, library());
    }
}
