package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Finished netlists of real chips, as their layout flows wrote them. */
class ChipsTest {
    @TempDir
    Path folder;

    private static Path chip(String name) {
        return Shared.path("chips/" + name + ".v.gz");
    }

    private static Path libraryOf(String chip) {
        return Shared.path("chips/libraries/" + chip.substring(0, chip.indexOf('/')) + ".lib.gz");
    }

    @Test
    void everyChipWithLogicLoadsWithItsFlipFlops() throws IOException {
        List<String[]> chips = Files.readAllLines(Shared.path("chips/README.md")).stream()
                .map(row -> row.split("\\s*\\|\\s*", -1))
                .filter(cells -> cells.length > 4 && cells[4].matches("plain|clocks|unknowns|odd"))
                .toList();
        Map<Path, SourceText> libraries = new HashMap<>();
        assertThat(chips).hasSizeGreaterThan(10).allSatisfy(row -> {
            SourceText library = libraries.computeIfAbsent(
                    libraryOf(row[1]), file -> TextFile.read(file).source());
            Netlist netlist = Design.read(
                    new NetlistReader(List.of(library), null, List.of()),
                    TextFile.read(chip(row[1])).source());
            assertThat(netlist.hasCircuit()).as(row[1]).isTrue();
            assertThat(netlist.problems())
                    .as(row[1])
                    .allMatch(problem -> !row[4].equals("plain")
                            || problem.code().equals("unused-input")
                            || problem.message().startsWith("no flip-flop is in a scan chain"));
            assertThat(netlist.ports().flipFlopCount()).as(row[1]).isEqualTo(Integer.parseInt(row[3].replace(",", "")));
        });
    }

    @ParameterizedTest
    @CsvSource({"sky130/crc", "gf180/factory_test", "sg13g2/dds"})
    void everyFaultOfASmallChipIsDecided(String name) {
        CommandResult atpg = atpg(name, "chip.test");
        assertThat(atpg.number("undecided")).isZero();
        assertThat(atpg.number("detected")).isGreaterThan(atpg.number("faults") / 2);
    }

    @Test
    void theStilOfAPoweredChipPassesOnATesterAndFailsWithAFault() throws IOException {
        atpg("sky130/adder", "chip.stil");
        assertThat(Files.readString(folder.resolve("chip.stil"))).contains("\"VPWR\" Supply;", "\"VGND\" Supply;");
        List<Object> tester = new ArrayList<>(List.of(
                Programs.peer("python3"),
                Shared.path("tools/tester/tester.py").toAbsolutePath(),
                chip("sky130/adder").toAbsolutePath(),
                "chip.stil",
                "--liberty",
                libraryOf("sky130/adder").toAbsolutePath()));
        Programs.peer("iverilog");
        assertThat(Programs.run(folder, tester).succeeded().number("strobes")).isPositive();
        tester.addAll(List.of("--stuck", "input1/A=0"));
        assertThat(Programs.run(folder, tester).number("failures")).isPositive();
    }

    @Test
    void aChipOfMacrosHasNothingToTest() {
        CommandResult outcome = Faultline.run("info", chip("sky130/mixer"), "--liberty", libraryOf("sky130/mixer"));
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("there is nothing to test", "gilbert_mixer");
    }

    private CommandResult atpg(String name, String output) {
        return Faultline.run(
                        "atpg",
                        chip(name),
                        "--liberty",
                        libraryOf(name),
                        "--effort",
                        "fast",
                        "--json",
                        "-o",
                        folder.resolve(output))
                .succeeded();
    }
}
