package faultline.server.insertion;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import faultline.server.testing.ScanEquivalence;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerilogScanTest {
    private static final Path SAMPLES = Faultline.projectFile("server/src/test/resources/insertion");
    private static final Path LIBRARY = SAMPLES.resolve("sparse.lib");

    @TempDir
    Path folder;

    private CommandResult scan(Path netlist, String flags) {
        return Faultline.run(Stream.concat(
                        Stream.of("scan", netlist, "--liberty", LIBRARY, "-o", folder.resolve("out.v")),
                        Pattern.compile(" +").splitAsStream(flags).filter(word -> !word.isEmpty()))
                .toArray());
    }

    private CommandResult scan(String design, String flags) {
        return scan(SAMPLES.resolve(design + ".v"), flags);
    }

    private String written() throws IOException {
        return Files.readString(folder.resolve("out.v"));
    }

    private CommandResult prove(String design, String off) throws IOException {
        return ScanEquivalence.prove(
                folder,
                SAMPLES.resolve(design + ".v"),
                folder.resolve("out.v"),
                LIBRARY,
                design,
                List.of(off.split(" ")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "hierarchy; --chains 1; scan_enable test_mode",
                "hierarchy; --chains 4; scan_enable test_mode",
                "hierarchy; --scan-in d[1],d[2] --scan-out q[2],late[0] --scan-enable d[3]; test_mode",
                "clocks; --chains 1; scan_enable test_mode",
                "clocks; --chains 3 --scan-clock scan_clock; scan_enable test_mode",
                "registers; --chains 1; scan_enable test_mode",
                "registers; --scan-out q[1],q[4]; scan_enable test_mode",
            })
    void theChainsWorkAtThePinsAndTheDesignIsOtherwiseAsBefore(String design, String flags, String off)
            throws IOException {
        assertThat(scan(design, flags + " --json").succeeded().strings("unscanned"))
                .isEmpty();
        prove(design, off).succeeded();

        // STIL is refused unless a tester can shift the chains.
        Path out = folder.resolve("out.v");
        Faultline.run("atpg", out, "--liberty", LIBRARY, "--effort", "fast", "-o", folder.resolve("out.stil"))
                .succeeded();
        Faultline.run("convert", out, folder.resolve("out.stil"), "--liberty", LIBRARY, "-o", folder.resolve("bench.v"))
                .succeeded();
        assertThat(Files.readString(folder.resolve("bench.v"))).doesNotContain("force ");
        Programs.run(
                        folder,
                        List.of(
                                Programs.peer("yosys"),
                                "-q",
                                "-p",
                                "read_liberty proof.lib; write_verilog -noattr cells.v"))
                .succeeded();
        Programs.run(folder, List.of(Programs.peer("iverilog"), "-o", "sim", "bench.v", "out.v", "cells.v"))
                .succeeded();
        assertThat(Programs.run(folder, List.of(Programs.peer("vvp"), "sim")).out())
                .startsWith("PASS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"scan_enable", "test_mode"})
    void theProofFailsUnlessBothTestPinsAreOff(String only) throws IOException {
        scan("clocks", "").succeeded();

        assertThat(prove("clocks", only).err()).contains("unproven");
    }

    @Test
    void copiesShareTheirModuleUnlessTheyDiffer() throws IOException {
        scan("hierarchy", "").succeeded();
        assertThat(written())
                .doesNotContain("_scan ")
                .contains("// stays here", "// two bits", "SCANFLOP keep (.CP(clk), .DATA(\\mixed[0] )");

        scan("hierarchy", "--chains 10").succeeded();
        assertThat(written()).contains("module stage (").doesNotContain("module stage_scan");

        scan("registers", "--scan-clock other_clk").succeeded();
        assertThat(written()).containsOnlyOnce("module bit_cell");
    }

    @Test
    void addedCellsGetPowerAsTheirNeighboursDo() throws IOException {
        scan("hierarchy", "").succeeded();

        assertThat(written()).containsPattern("INV scan_\\w+ \\(\\R`ifdef USE_POWER_PINS\\s+\\.VDD");
    }

    @Test
    void itSaysWhatItAddedAndWhatItLeftOut() throws IOException {
        assertThat(scan("clocks", "").succeeded().out())
                .contains(
                        "8 of 8 flip-flops, 3 as the library's scan cells",
                        "lock-up latches",
                        "clocks that come from logic",
                        "resets that come from logic",
                        "open clock gates",
                        "make latches transparent",
                        "q[7]: a transparent latch would close a loop");
        assertThat(written()).doesNotContain("BANNED");

        CommandResult json = scan("clocks", "--json");
        long cells = written()
                .lines()
                .filter(line -> line.matches(" *\\w+ scan_\\w+ \\(.*"))
                .count();
        assertThat(json.number("addedCells")).isEqualTo(cells);
        assertThat(json.number("areaAfter")).isEqualTo(areaOf(written()));
    }

    private static int areaOf(String netlist) throws IOException {
        return Pattern.compile("cell \\((\\w+)\\) \\{\\s+area : (\\d+)")
                .matcher(Files.readString(LIBRARY))
                .results()
                .mapToInt(cell -> Integer.parseInt(cell.group(2))
                        * (int) netlist.lines()
                                .filter(line -> line.strip().startsWith(cell.group(1) + " "))
                                .count())
                .sum();
    }

    @Test
    void existingPinsLeaveThePinoutAlone() {
        CommandResult scan = scan(
                        "hierarchy", "--scan-in d[1] --scan-out q[0] --scan-enable d[2] --test-mode d[3] --json")
                .succeeded();

        assertThat(scan.strings("addedPorts")).isEmpty();
    }

    @Test
    void aSecondRunIsRefusedEvenWithoutTheComments() throws IOException {
        scan("registers", "").succeeded();
        Path once = Files.writeString(folder.resolve("once.v"), written());
        Path bare = Files.writeString(folder.resolve("bare.v"), written().replaceAll("//.*", ""));

        assertThat(List.of(scan(once, ""), scan(bare, ""))).allSatisfy(again -> {
            assertThat(again.exitCode()).isEqualTo(2);
            assertThat(again.err()).contains("already");
        });
    }

    @Test
    void aLongChainIsWrittenSoThatIcarusReadsIt() throws IOException {
        String wide = """
                module wide (input clk, input d, output [999:0] a_rather_long_name);
                  FALLING bank [999:0] (.CKN(clk), .D(d), .Q(a_rather_long_name));
                endmodule""";
        assertThat(scan(Files.writeString(folder.resolve("wide.v"), wide), "")
                        .succeeded()
                        .err())
                .isEmpty();
        Faultline.run("convert", folder.resolve("out.v"), "--liberty", LIBRARY, "-o", folder.resolve("flat.v"))
                .succeeded();

        assertThat(Faultline.run("convert", folder.resolve("flat.v")).out())
                .contains("#@ chain chain1 = scan_in_0, a_rather_long_name[999]");
        for (String file : List.of("out.v", "flat.v")) {
            assertThat(Programs.run(folder, List.of(Programs.peer("iverilog"), "-i", "-o", "sim", file))
                            .succeeded()
                            .err())
                    .isEmpty();
        }
    }

    @Test
    void aTestModeThatNothingNeedsGetsNoWarning() {
        scan("hierarchy", "").succeeded();
        assertThat(Faultline.run("check", folder.resolve("out.v"), "--liberty", LIBRARY)
                        .succeeded()
                        .out())
                .doesNotContain("test_mode");
    }

    @Test
    void theLinesBesideTheNetlistGoWithIt() throws IOException {
        Path from = Files.createDirectory(folder.resolve("from"));
        Files.copy(LIBRARY, from.resolve("cells.lib"));
        Path netlist = Files.copy(SAMPLES.resolve("clocks.v"), from.resolve("chip.v"));
        String lines = "#@ liberty \"cells.lib\"\n#@ top clocks\n#@ constrain d[2] = 1\n#@ mask q[3]\n";
        Files.writeString(from.resolve("chip.faultline"), lines + "#@ require coverage 10%\n");
        Path out = folder.resolve("out.v");

        for (int run = 0; run < 2; run++) {
            assertThat(Faultline.run("scan", netlist, "-o", out).succeeded().err())
                    .contains("left 1 annotation about vectors in");
            assertThat(Faultline.run("convert", out).succeeded().out())
                    .containsOnlyOnce("#@ constrain d[2] = 1")
                    .contains("#@ mask q[3]")
                    .doesNotContain("require");
        }
        assertThat(folder.resolve("out.faultline")).hasContent("#@ liberty \"from/cells.lib\"\n#@ top clocks");

        Files.writeString(from.resolve("chip.faultline"), lines);
        Faultline.run("scan", netlist, "-o", from.resolve("chip.sv")).succeeded();
        assertThat(from.resolve("chip.sv")).content().doesNotContain("#@ mask");
        assertThat(Faultline.run("scan", netlist, "--scan-in", "d[2]").err()).contains("needs 'd[2]' for itself");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            // #@ constrain scan_enable = 0 ; ''          ; scan_in_0
            scan_in_0, q[0], q[1],          ; scan_in_0, q[1], q[0], ; scan_in_0
            q[3], scan_out_0                ; q[3], typo  ; q[3]
            """)
    void aDeclaredChainThatDoesNotShiftIsRefused(String old, String changed, String from) throws IOException {
        scan(Files.writeString(folder.resolve("in.v"), """
                module m (input clk, a, output reg [3:0] q);
                  always @(posedge clk) q[0] <= q[3] ^ a;
                  always @(posedge clk) q[1] <= q[0] ^ a;
                  always @(posedge clk) q[2] <= q[1] ^ a;
                  always @(posedge clk) q[3] <= q[2] ^ a;
                endmodule"""), "").succeeded();
        assertThat(written()).contains(old);
        Path wrong = Files.writeString(folder.resolve("wrong.v"), written().replace(old, changed));

        CommandResult atpg = Faultline.run("atpg", wrong, "--liberty", LIBRARY, "-o", folder.resolve("a.stil"));

        assertThat(atpg.exitCode()).isEqualTo(2);
        assertThat(atpg.err()).contains("error: chain1 does not shift from " + "'" + from);
        assertThat(folder.resolve("a.stil")).doesNotExist();
    }

    @Test
    void lineEndsAndEncodingStay() throws IOException {
        String text = "// Gr\u00f6\u00dfe\r\n"
                + Files.readString(SAMPLES.resolve("hierarchy.v")).replaceAll("\\R", "\r\n");
        scan(Files.writeString(folder.resolve("windows.v"), text, StandardCharsets.ISO_8859_1), "")
                .succeeded();

        assertThat(Files.readString(folder.resolve("out.v"), StandardCharsets.ISO_8859_1))
                .startsWith("// Gr\u00f6\u00dfe")
                .doesNotContainPattern("[^\r]\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "--chains 9; 9 chains need as many flip-flops",
                "--chains 0; --chains must be 1 or more",
                "--chains 2 --scan-in si; names 1 pin for 2 chains",
                "--scan-in a_clk; 'a_clk' is a clock",
                "--test-mode rst; 'rst' is a reset",
                "--scan-in q[0]; is no input",
                "--scan-out half; is no output",
                "--scan-in d[7]; there is no port 'd[7]'",
                "--scan-in d[0] --scan-enable d[0]; each needs a port of its own",
                "--scan-in gate; the name 'gate' is in use",
            })
    void aWrongRequestIsRefusedWithItsCause(String flags, String cause) {
        CommandResult refused = scan("clocks", flags);

        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains(cause);
        assertThat(folder.resolve("out.v")).doesNotExist();
    }
}
