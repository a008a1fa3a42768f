package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest {
    private static final String DIVIDER = """
            module divider (input [7:0] spare, input clock, d, output reg q);
              reg half;
              always @(posedge clock) half <= ~half;
              always @(posedge half) q <= d;
            endmodule""";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void unusedInputsAreOneLineAfterADerivedClock() throws IOException {
        Path netlist = file("divider.v", DIVIDER);
        assertThat(Faultline.run("info", netlist).err().lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("no flip-flop is in a scan chain"),
                        line -> assertThat(line).contains("the clock 'half'"),
                        line -> assertThat(line).endsWith("input 'spare[7]' is not used (and 7 more like it)"),
                        line -> assertThat(line).isEqualTo("'faultline check' lists all 10 warnings"));
        assertThat(Faultline.run("check", netlist).out())
                .containsSubsequence("the clock 'half'", "'spare[7]'", "'spare[0]'");
    }

    @Test
    void aSummarySaysWhenScanIsAssumed() throws IOException {
        String gates = "INPUT(d)\nOUTPUT(q)\nq = DFF(d)\n";
        CommandResult bare = Faultline.run("atpg", file("bare.bench", gates), "-o", folder.resolve("a.test"));
        CommandResult chained = Faultline.run(
                "atpg", file("chained.bench", gates + "#@ chain c = si, q, so"), "-o", folder.resolve("b.test"));
        assertThat(bare.succeeded().out()).containsPattern("scan +assumed: no chain holds the 1 flip-flop");
        assertThat(chained.succeeded().out()).doesNotContain("assumed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.edf   | (edif top~ (edifVersion 2 0 0))                     | an EDIF netlist
            a.v     | -- made by a tool~library IEEE;~entity top is~end;  | VHDL
            a       | entity top is~end;                                  | VHDL
            a.aag   | aag 1 1 0 1 0~2~3                                   | read_aiger
            a.aig   | aig 3 2 0 1 1~6~^^                                  | read_aiger
            a.json  | {~  "creator": "Yosys",~  "modules": {}}            | read_json
            a.vcd   | $date~ today~$end~$var wire 1 ! a $end              | a VCD waveform
            a.lib   | /* cells */~library (cells) {~}                     | --liberty
            """)
    void anotherFormatIsNamedInOneMessage(String name, String text, String advice) throws IOException {
        Path file = file(name, text.replace('~', '\n').replace('^', '\0'));
        Path netlist = file("a.bench", "INPUT(a)\nOUTPUT(a)");
        for (CommandResult outcome : List.of(Faultline.run("info", file), Faultline.run("simulate", netlist, file))) {
            assertThat(outcome.exitCode()).isEqualTo(2);
            assertThat(outcome.err()).containsOnlyOnce("error:").contains(advice);
        }
    }

    @ParameterizedTest
    @CsvSource({"x.wgl, true", "x.VCD.gz, true", "x.blif, true", "x.test, false", "x.pat, false", "x, false"})
    void anOutputsNameThatPromisesAnotherFormatGetsAWarning(String name, boolean warns) throws IOException {
        CommandResult atpg = Faultline.run("atpg", file("a.bench", "INPUT(a)\nOUTPUT(a)"), "-o", folder.resolve(name));
        assertThat(atpg.succeeded().err().contains("will not hold")).isEqualTo(warns);
    }
}
