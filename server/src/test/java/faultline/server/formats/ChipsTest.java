package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.testing.Chip;
import faultline.server.testing.CommandResult;
import faultline.server.testing.PinTester;
import java.io.IOException;
import java.nio.file.Path;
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

    @Test
    void everyChipWithLogicLoadsWithItsFlipFlops() throws IOException {
        Map<Path, SourceText> libraries = new HashMap<>();
        assertThat(Chip.all()).hasSizeGreaterThan(10).allSatisfy(chip -> {
            SourceText library = libraries.computeIfAbsent(
                    chip.library(), file -> TextFile.read(file).source());
            Netlist netlist = Design.read(
                    new NetlistReader(List.of(library), null, List.of()),
                    TextFile.read(chip.netlist()).source());
            assertThat(netlist.hasCircuit()).as(chip.name()).isTrue();
            assertThat(netlist.problems())
                    .as(chip.name())
                    .allMatch(problem -> !chip.kind().equals("plain")
                            || problem.code().equals("unused-input")
                            || problem.message().startsWith("no flip-flop is in a scan chain"));
            assertThat(netlist.ports().flipFlopCount()).as(chip.name()).isEqualTo(chip.flipFlops());
        });
    }

    @ParameterizedTest
    @CsvSource({"sky130/crc", "gf180/factory_test", "sg13g2/dds"})
    void everyFaultOfASmallChipIsDecided(String name) throws IOException {
        CommandResult atpg = Chip.named(name)
                .onTester(folder)
                .faultline("atpg", "--effort", "fast", "--json", "-o", folder.resolve("chip.test"))
                .succeeded();
        assertThat(atpg.number("undecided")).isZero();
        assertThat(atpg.number("detected")).isGreaterThan(atpg.number("faults") / 2);
    }

    @Test
    void theStilOfAPoweredChipPassesOnATesterAndFailsWithAFault() throws IOException {
        PinTester tester = Chip.named("sky130/adder").onTester(folder);
        tester.atpg("--effort", "fast").succeeded();
        assertThat(tester.stil()).content().contains("\"VPWR\" Supply;", "\"VGND\" Supply;");
        assertThat(tester.play(tester.stil()).succeeded().number("strobes")).isPositive();
        assertThat(tester.escapes(List.of("input1/A=0"))).isEmpty();
    }

    @Test
    void aChipOfMacrosHasNothingToTest() {
        CommandResult outcome =
                new Chip("sky130/mixer", 0, "empty").onTester(folder).faultline("info");
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("there is nothing to test", "gilbert_mixer");
    }
}
