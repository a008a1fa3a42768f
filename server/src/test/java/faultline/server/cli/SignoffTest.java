package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.collect.ObjectArrays;
import com.google.gson.JsonObject;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import faultline.server.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignoffTest {
    private static final Path SCAN = Faultline.projectFile("examples/yosys/scan.v");
    private static final Path CELLS = Faultline.projectFile("examples/yosys/cells.lib");

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private CommandResult atpg(Path netlist, Object... flags) {
        Object[] first = {
            "atpg",
            netlist,
            "--liberty",
            CELLS,
            "--pin-report",
            folder.resolve("pins.csv"),
            "-o",
            folder.resolve("set.test")
        };
        return Faultline.run(ObjectArrays.concat(first, flags, Object.class)).succeeded();
    }

    /** The class and the reason, by {@code pin=value}. */
    private Map<String, String> pins() throws IOException {
        Map<String, String> pins = new LinkedHashMap<>();
        for (String row : Files.readAllLines(folder.resolve("pins.csv"))) {
            String[] cells = row.replace("\"", "").split(",", -1);
            pins.put(cells[0] + "=" + cells[1], (cells[2] + " " + cells[3]).strip());
        }
        assertThat(pins.remove("pin=stuck")).isEqualTo("class reason");
        return pins;
    }

    @Test
    void thePinsOfABlackBoxCountAsUntestable() throws IOException {
        atpg(file("a.v", """
                (* blackbox *) module ram(input clk, input [1:0] din, output dout); endmodule
                module top(input clk, a, b, output y, z); wire n, m;
                  XOR2 u1(.A(a), .B(b), .Y(z)); ram mem(.clk(clk), .din({a, z}), .dout(m)); XOR2 u2(.A(m), .B(b), .Y(y));
                endmodule"""));

        assertThat(Maps.filterKeys(pins(), pin -> pin.startsWith("mem/")))
                .containsKeys("mem/clk=0", "mem/din[0]=1", "mem/din[1]=0", "mem/dout=1")
                .hasSize(8)
                .allSatisfy((pin, kind) -> assertThat(kind).isEqualTo("AU unknown: black box mem"));
    }

    @Test
    void aPinReportIsReadBackAsASpreadsheetSavesIt() throws IOException {
        String header = "pin;stuck;class\n";
        assertThat(atpg(SCAN, "--faults", file("a.csv", header + "sum0/Y;1.0;ds\n;;\n"), "--json")
                        .number("faults"))
                .isEqualTo(1);
        assertThat(Faultline.run("grade", SCAN, "--liberty", CELLS, "--faults", file("a.csv", header + "sum0/Y;n/a;DS"))
                        .err())
                .contains("a.csv:2:1: error: a row of a pin report begins");
    }

    @Test
    void everyPinOfAGateAndEveryPortCounts() throws IOException {
        Path netlist = file("a.bench", """
                INPUT(a)
                INPUT(b)
                INPUT(spare)
                OUTPUT(y)
                both = AND(a, b)
                y = OR(a, both)
                """);
        assertThat(atpg(netlist, "--json").json().get("signoff").toString()).isEqualTo("""
                {"faults":20,"simulated":11,"implied":0,"undetectable":9,"untestable":0,"undetected":0,"undecided":0,\
                "testCoverage":100.00,"faultCoverage":55.00}""");
        assertThat(pins())
                .containsEntry("spare=0", "UD unused")
                .containsEntry("both/I2=1", "UD redundant")
                .containsEntry("both/I1=1", "DS");

        assertThat(Faultline.run("grade", netlist, file("one.test", "1: 100\n")).out())
                .contains("36.36% test coverage, 20.00% fault coverage, of 20 pin faults");
    }

    @Test
    void theChainTestCoversShiftPathsAndClocks() throws IOException {
        assertThat(atpg(SCAN).out()).doesNotContain("as if scanned");
        assertThat(pins())
                .hasSize(2 * (11 + 3 * 2 + 6 * 3 + 3 * 4 + 5 * 6 + 1 + 2 * 2))
                .containsEntry("clk=0", "DI clock")
                .containsEntry("bit1/CK=1", "DI clock")
                .containsEntry("bit1/QN=0", "DI shift path")
                .containsEntry("bit2/SI=1", "DI shift path")
                .containsEntry("low/RN=0", "DI shift path")
                .containsEntry("bit1/SE=1", "DS")
                .containsEntry("mix/B=0", "DS");
    }

    @Test
    void aScanEnableThatChoosesBetweenEqualBitsIsNotImplied() throws IOException {
        StringBuilder text = new StringBuilder("module m(input clk, rn, se, q0, output q6);\n");
        for (int cell = 1; cell <= 6; cell++) {
            // The chain test repeats after four bits, so the last cell finds the same one on both of its inputs.
            text.append("SDFFR f%d (.CK(clk), .RN(rn), .SE(se), .SI(q%d), .D(q%d), .Q(q%d));\n"
                    .formatted(cell, cell - 1, cell == 6 ? 1 : cell, cell));
        }
        atpg(file("m.v", text + "endmodule\n"));
        assertThat(pins()).containsEntry("f5/SE=0", "DI shift path").containsEntry("f6/SE=0", "AU held: se = 0");
    }

    @Test
    void thePageSumsModulesAndCausesAndKeepsNamesAsText() throws IOException {
        Path netlist = file("top.v", """
                module half(input clk, rn, a, b, output q);
                  AND2 g (.A(a), .B(b), .Y(d));
                  DFFR f (.CK(clk), .RN(rn), .D(d), .Q(q));
                endmodule
                module top(input clk, a, b, mode, output x, y);
                  half \\<b> (.clk(clk), .rn(1'b1), .a(a), .b(mode), .q(x));
                  half open (.clk(clk), .rn(1'b1), .a(a), .b(b), .q(y));
                endmodule
                """);
        Path page = folder.resolve("page.html");
        CommandResult result =
                atpg(netlist, "--annotations", file("holds", "#@ constrain mode = 0\n"), "--html-report", page);

        assertThat(result.out()).contains("as if scanned");
        assertThat(result.err()).hasLineCount(1).contains("no flip-flop is in a scan chain");
        assertThat(pins())
                .containsEntry("<b>/g/A=1", "AU held: mode = 0")
                .containsEntry("open/f/RN=1", "UD tied")
                .containsEntry("open/f/CK=0", "DI clock");
        String text = Files.readString(page)
                .replaceAll("(?s)<style.*<.style>|<[^>]*>", " ")
                .replaceAll("\\s+", " ");
        assertThat(text)
                .contains("&lt;b&gt; half 14 1 6 0 53.84%", "open half 14 1 0 0 100.00%", "scored as if")
                .containsSubsequence("held: mode = 0", "UD tied");
    }

    @Test
    void aFaultListMayNamePins() throws IOException {
        Path list = file("list.flt", """
                // written by another tool
                 sa1   DS   mix/B
                 sa0   --   \\sum0 /Y
                 sa0   DI   bit1/CK
                 sa1   NC   full   ( 1: 2/1/2, SCOAP=1/1/3 0/0/0/0 )
                """);
        CommandResult result = Faultline.run("faults", SCAN, "--liberty", CELLS, "--faults", list)
                .succeeded();
        assertThat(result.out().lines()).containsExactly("q1_n->mix(B)/1", "next[0]/0", "full/1");
        assertThat(result.err()).contains("list.flt:4:2: skipped 1 fault on clock");

        assertThat(Faultline.run("faults", SCAN, "--liberty", CELLS, "--faults", file("bad.flt", "sa0 DS mix/Z\n"))
                        .err())
                .contains("bad.flt:1:1", "no pin 'mix/Z'");

        int all = atpg(SCAN, "--json").number("faults");
        assertThat(Faultline.run("faults", SCAN, "--liberty", CELLS, "--faults", folder.resolve("pins.csv"), "--json")
                        .number("faults"))
                .isGreaterThan(all);
    }

    @Test
    void b15HasAsManyPinFaultsAsTetraMaxCounts() throws IOException {
        JsonObject signoff = Faultline.run(
                        "grade",
                        Shared.path("chips/tetramax/b15.v.gz"),
                        file("none.test", ""),
                        "--no-proofs",
                        "--json",
                        "--liberty",
                        Shared.path("chips/libraries/saed32_functions.lib"))
                .json()
                .getAsJsonObject("signoff");
        assertThat(signoff.get("faults").getAsInt()).isEqualTo(64_062);
        assertThat(signoff.get("implied").getAsInt()).isBetween(4_000, 4_038);
    }

    @ParameterizedTest
    @ValueSource(strings = {"clock_gate", "lockup_latch"})
    void everyImpliedFaultFailsTheChainTestOnATester(String name) throws IOException {
        Programs.peer("iverilog");
        Path netlist = Shared.path("cases/pins/" + name + ".v");
        Path cells = Shared.path("cases/mini.lib");
        Path log = folder.resolve("fails.log");
        Faultline.run(
                        "atpg",
                        netlist,
                        "--liberty",
                        cells,
                        "--pin-report",
                        folder.resolve("pins.csv"),
                        "-o",
                        folder.resolve("set.stil"))
                .succeeded();
        List<String> implied = pins().entrySet().stream()
                .filter(pin -> pin.getKey().contains("/") && pin.getValue().startsWith("DI"))
                .map(Map.Entry::getKey)
                .toList();
        assertThat(implied).hasSizeGreaterThan(8);
        for (String fault : implied) {
            Programs.run(
                    folder,
                    List.of(
                            Programs.peer("python3"),
                            Shared.path("tools/tester/tester.py"),
                            netlist,
                            "set.stil",
                            "--liberty",
                            cells,
                            "--stuck",
                            fault,
                            "--fail-log",
                            log));
            assertThat(log).as(fault).content().contains("chain_test");
            Files.delete(log);
        }
    }

    @Test
    void transitionsAreCountedOffTheControlPins() throws IOException {
        atpg(SCAN, "--model", "transition");
        assertThat(pins())
                .containsEntry("mix/B=str", "DS")
                .containsEntry("bit2/SI=stf", "DI shift path")
                .doesNotContainKeys("mix/B=0", "bit1/CK=str", "bit1/SE=str", "reset_buffer/A=stf");
        assertThat(Faultline.run("faults", SCAN, "--liberty", CELLS, "--faults", file("slow.flt", "stf DS mix/B\n"))
                        .out())
                .isEqualTo("q1_n->mix(B)/stf\n");
    }
}
