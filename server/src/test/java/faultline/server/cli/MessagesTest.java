package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.Faultline;
import faultline.server.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
                        line -> assertThat(line).contains("the clock 'half'"),
                        line -> assertThat(line).endsWith("input 'spare[7]' is not used (and 7 more like it)"),
                        line -> assertThat(line).isEqualTo("'faultline check' lists all 9 warnings"));
        assertThat(Faultline.run("check", netlist).out())
                .containsSubsequence("the clock 'half'", "'spare[7]'", "'spare[0]'");
    }

    @Test
    void aSummarySaysWhenScanIsAssumed() throws IOException {
        String gates = "INPUT(d)\nOUTPUT(q)\nq = DFF(d)\n";
        Outcome bare = Faultline.run("atpg", file("bare.bench", gates), "-o", folder.resolve("a.test"));
        Outcome chained = Faultline.run(
                "atpg", file("chained.bench", gates + "#@ chain c = si, q, so"), "-o", folder.resolve("b.test"));
        assertThat(bare.succeeded().out()).containsPattern("scan +assumed: no chain holds the 1 flip-flop");
        assertThat(chained.succeeded().out()).doesNotContain("assumed");
    }
}
