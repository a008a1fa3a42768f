package faultline.server.testing;

import faultline.grammar.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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

    /** Plays STIL at the pins of this chip's netlist, or of a changed one, on the independent tester. */
    public CommandResult test(Path folder, Path netlist, Path stil, Object... flags) {
        Programs.peer("iverilog");
        return Programs.run(
                folder,
                Stream.concat(
                                Stream.of(
                                        Programs.peer("python3"),
                                        Shared.path("tools/tester/tester.py").toAbsolutePath(),
                                        netlist,
                                        stil,
                                        "--liberty",
                                        library()),
                                Stream.of(flags))
                        .toList());
    }
}
