package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code convert --fault}, with other tools as the judges. */
class WiredFaultTest {
    private static final String NETLIST = """
            INPUT(a)
            INPUT(b)
            OUTPUT(y)
            OUTPUT(z)
            OUTPUT(b)
            n = AND(a, b)
            y = OR(n, a)
            z = NOT(y)
            #@ mask y
            #@ redundant n/0
            """;

    @TempDir
    Path folder;

    private CommandResult wireIn(String fault) throws IOException {
        Path good = Files.writeString(folder.resolve("good.bench"), NETLIST);
        return Faultline.run("convert", good, "--fault", fault, "-o", folder.resolve("faulty.bench"));
    }

    @ParameterizedTest
    @CsvSource({
        "n/0, are equivalent",
        "b->n/1, are equivalent",
        "a/1, NOT EQUIVALENT",
        "y/0, NOT EQUIVALENT",
        "y->OUTPUT/1, NOT EQUIVALENT"
    })
    void abcConfirmsAVerdict(String fault, String verdict) throws IOException {
        assertThat(wireIn(fault).succeeded().err()).isEmpty();
        assertThat(Files.readString(folder.resolve("faulty.bench")))
                .contains("#@ mask y\n")
                .doesNotContain("redundant");
        assertThat(Programs.run(folder, List.of(Programs.peer("berkeley-abc"), "-q", "cec good.bench faulty.bench"))
                        .out())
                .contains(verdict);
    }

    @Test
    void anOutputThatIsAnInputGetsANameOfItsOwn() throws IOException {
        assertThat(wireIn("b/1").succeeded().err()).contains("b is now b_stuck_at_1", "cec -n");
    }

    @Test
    void theGoodDesignsTestbenchFailsOnlyWithADetectedFault() throws IOException {
        Path good = Files.writeString(
                folder.resolve("good.v"),
                "module m (inout VDD, input [1:0] a, output y); assign n = &a; or (y, n, a[0]); TAP t (.VDD(VDD)); endmodule");
        Faultline.run("atpg", good, "-o", folder.resolve("tb.v")).succeeded();
        for (String fault : List.of("n/0", "n/1")) {
            Faultline.run("convert", good, "--fault", fault, "-o", folder.resolve("faulty.v"))
                    .succeeded();
            assertThat(Designs.simulate(folder, "tb.v", "faulty.v").out())
                    .contains(fault.equals("n/0") ? "PASS" : "FAIL");
        }
    }

    @Test
    void refusesAFaultThatItCannotWireIn() throws IOException {
        Path clocked = Files.writeString(
                folder.resolve("m.v"), "module m (input c, d, output reg q); always @(posedge c) q <= d; endmodule");
        assertThat(wireIn("absent/0").err()).contains("undefined signal 'absent'");
        assertThat(Faultline.run("convert", clocked, "--fault", "c/0").err()).contains("only clocks or powers");
        assertThat(Faultline.run("convert", clocked, "a.test", "--fault", "d/0").err())
                .contains("simulate --fault");
    }
}
