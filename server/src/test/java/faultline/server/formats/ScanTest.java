package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.StuckSite;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScanTest {
    @TempDir
    Path folder;

    private Path design;
    private Path library;

    @BeforeEach
    void copyTheDesign() throws IOException {
        Designs.copyExamples(folder);
        design = folder.resolve("scan.v");
        library = folder.resolve("cells.lib");
    }

    private CommandResult run(String verb, Object... more) {
        return Faultline.run(Stream.concat(Stream.of(verb, design, "--liberty", library), Stream.of(more))
                .toArray());
    }

    private void edit(String old, String fresh) throws IOException {
        String text = Files.readString(design);
        assertThat(text).contains(old);
        Files.writeString(design, text.replace(old, fresh));
    }

    @Test
    void holdsTheControlPinsAndTracesTheChainsAsTheManualShows() throws IOException {
        String lines = run("convert")
                .succeeded()
                .out()
                .lines()
                .filter(line -> line.startsWith("#@"))
                .collect(Collectors.joining("\n"));
        assertThat(lines).hasLineCount(6);
        assertThat(Files.readString(Faultline.projectFile("docs/scan.md"))).contains(lines);
        assertThat(run("faults").out())
                .contains("reset_n->bit0(RN)/0", "shift->low(SE)/1")
                .doesNotContain("clk", "clock", "/next");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stil", "csv", "stil.gz"})
    void patternsAreReadBackToTheSameVectors(String extension) {
        run("atpg", "-o", folder.resolve("a.test")).succeeded();
        run("atpg", "-o", folder.resolve("a." + extension)).succeeded();
        assertThat(folder.resolve("a.test"))
                .hasContent(run("convert", folder.resolve("a." + extension))
                        .succeeded()
                        .out());
    }

    @Test
    void aConvertedDesignGivesTheSameStil() throws IOException {
        // A .bench file has no reset to pulse.
        edit("(.A(reset), .Y(reset_n))", "(.A(1'b0), .Y(reset_n))");
        edit("clk, reset,", "clk,");
        Path bench = folder.resolve("scan.bench");
        run("atpg", "-o", folder.resolve("a.stil")).succeeded();
        run("convert", "-o", bench).succeeded();
        CommandResult converted = Faultline.run(
                        "convert", bench, folder.resolve("a.stil"), "-o", folder.resolve("b.stil"))
                .succeeded();
        assertThat(converted.err()).isEmpty();
        // It names no instances either.
        String original = Files.readString(folder.resolve("a.stil"));
        assertThat(original).contains("ScanCells \"low\"");
        assertThat(folder.resolve("b.stil")).content().endsWith(original.substring(original.indexOf("PatternBurst")));
    }

    @Test
    void aSimulatedPartsFailLogIsDiagnosedToItsFault() throws IOException {
        Designs.yosys(folder, "read_liberty cells.lib; write_verilog cells.v");
        Path stil = folder.resolve("a.stil");
        run("atpg", "--diagnostic", "-o", stil, "--report", folder.resolve("a.csv"))
                .succeeded();
        run("convert", stil, "-o", folder.resolve("tb.v")).succeeded();
        assertThat(Files.readString(folder.resolve("tb.v"))).doesNotContain("dut.");
        Netlist netlist = Designs.read(design, library);
        List<StuckSite> offTheChains = Designs.detected(folder.resolve("a.csv"), netlist).stream()
                .filter(fault -> netlist.faultNames().spell(fault).matches("(next|taken|mixed|.*->(sum|mux|mix)).*"))
                .limit(8)
                .toList();
        assertThat(offTheChains).hasSize(8);
        for (StuckSite fault : offTheChains) {
            Files.writeString(
                    folder.resolve("part.v"), Designs.withFault(netlist, fault).orElseThrow());
            Designs.simulate(folder, "tb.v", "part.v", "cells.v");
            assertThat(Files.readAllLines(folder.resolve("fail.log")))
                    .isNotEmpty()
                    .allMatch(line -> line.matches("[0-9]+ chain[12] [0-2]"));
            CommandResult diagnosis = run("diagnose", folder.resolve("fail.log"), "--patterns", stil, "--json")
                    .succeeded();
            assertThat(diagnosis.number("size")).isOne();
            assertThat(diagnosis.json().getAsJsonObject("members").keySet())
                    .contains(netlist.faultNames().spell(fault));
        }
    }

    @Test
    void theTestbenchsLogOfABrokenChainNamesTheLinkAndItsValue() throws IOException {
        Designs.yosys(folder, "read_liberty cells.lib; write_verilog cells.v");
        Path stil = folder.resolve("a.stil");
        run("atpg", "-o", stil).succeeded();
        run("convert", stil, "-o", folder.resolve("tb.v")).succeeded();
        Files.writeString(folder.resolve("part.v"), Files.readString(design).replace(".SI(q1_n)", ".SI(1'b1)"));
        Designs.simulate(folder, "tb.v", "part.v", "cells.v");
        assertThat(run("diagnose", folder.resolve("fail.log"), "--patterns", stil)
                        .succeeded()
                        .out())
                .contains("chain1 is stuck at 1 between bit1 and bit2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bit0 (.CK(clock) | bit0 (.CK(q[2])           | cannot be pulsed from an input
            bit1 (.CK(clock) | bit1 (.CK(~clock)         | one bit shifts through both
            bit2 (.CK(clock) | bit2 (.CK(count)          | put a lock-up latch between them
            """)
    void stilIsRefusedWhereATesterCouldNotApplyIt(String old, String fresh, String reason) throws IOException {
        edit(old, fresh);
        CommandResult outcome = run("atpg", "-o", folder.resolve("a.stil"));
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains(reason);
        assertThat(folder.resolve("a.stil")).doesNotExist();
        run("atpg", "-o", folder.resolve("a.test")).succeeded();
    }

    @Test
    void theCellsOfABrokenChainAreUnknown() throws IOException {
        edit(".SI(q[0])", ".SI(carry1)");
        CommandResult outcome = run("atpg").succeeded();
        assertThat(outcome.err())
                .contains("no chain from an input to an output could be traced", "no chain holds 'q[0]'");
        assertThat(run("atpg", "--json").number("detected"))
                .isLessThan(run("atpg", "--json", "--assume-scan").number("detected"));
    }

    @Test
    void aDeclaredChainIsRefusedIfAResetCouldFire() throws IOException {
        edit("high (.CK(clock), .RN(reset_n)", "high (.CK(clock), .RN(mixed)");
        edit("endmodule", "// #@ chain all = in, q[0], bit1, q[2], sample[0], sample[1], out\nendmodule");
        assertThat(run("atpg", "-o", folder.resolve("a.stil")).err())
                .contains("'mixed' could fire while the chains shift");
    }

    @Test
    void aChainOfScanCellsThatIsDeclaredInAnotherOrderIsRefused() throws IOException {
        edit("endmodule", "// #@ chain one = scan_in[1], q[0], q[2], bit1, scan_out[1]\nendmodule");
        for (String file : List.of("a.stil", "a.cycles", "tb.v")) {
            assertThat(run("atpg", "-o", folder.resolve(file)).err())
                    .contains("error: one does not shift from 'q[0]' to 'q[2]'");
        }
        assertThat(run("check").exitCode()).isNotZero();
    }

    @Test
    void aConstrainedTestModeOpensTheWayToTheControlPins() throws IOException {
        edit("input        clk,", "input        mode, clk,");
        edit("(.A(clk), .Y(clock))", "(.A(mode ? clk : carry1), .Y(clock))");
        edit("(.A(scan_enable), .Y(shift))", "(.A(mode & ~scan_enable), .Y(shift))");
        Path annotations = Files.writeString(folder.resolve("test.txt"), "#@ constrain mode = 1");
        run("atpg", "--annotations", annotations, "-o", folder.resolve("tb.v")).succeeded();
        Designs.yosys(folder, "read_liberty cells.lib; write_verilog cells.v");
        assertThat(Files.readString(folder.resolve("tb.v"))).doesNotContain("dut.");
        assertThat(Designs.simulate(folder, "tb.v", "scan.v", "cells.v").out()).startsWith("PASS");
    }

    @Test
    void aDeclaredChainGetsTesterPinsOfItsOwn() throws IOException {
        Path bench = Files.writeString(
                folder.resolve("a.bench"), "INPUT(a)\nOUTPUT(p)\np = DFF(a)\nq = DFF(p)\n#@ chain c = in, p, q, out\n");
        Path patterns = Files.writeString(folder.resolve("a.test"), "X01");
        Faultline.run("convert", bench, patterns, "-o", folder.resolve("a.stil"))
                .succeeded();
        assertThat(Files.readString(folder.resolve("a.stil")))
                .contains("\"scan_enable\" In;", "\"scan_clock\"=P;", "\"in\"=10;", "\"out\"=LX;");
    }
}
