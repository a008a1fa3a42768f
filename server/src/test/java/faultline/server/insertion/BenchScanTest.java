package faultline.server.insertion;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Problem;
import faultline.server.design.Design;
import faultline.server.jobs.ScanJob;
import faultline.server.testing.Faultline;
import faultline.server.testing.RandomNetlists;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Ternary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BenchScanTest {

    /** Against truth tables: every vector of the scanned circuit either acts as before or shifts. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aScannedCircuitCapturesAsBeforeOrShifts(boolean sharesPins) {
        int checked = 0;
        for (long seed = 0; seed < 120; seed++) {
            Design before =
                    Faultline.design(RandomNetlists.any(seed) + (seed % 2 == 0 ? "#@ dialect mux-low-first\n" : ""));
            Netlist netlist = before.netlist();
            Optional<String> output = netlist.outputSignals().stream()
                    .map(netlist::name)
                    .filter(name -> !name.startsWith("i"))
                    .findFirst();
            if (before.ports().flipFlopCount() > 0 && before.ports().inputCount() > 1 && output.isPresent()) {
                ScanRequest request = sharesPins
                        ? new ScanRequest(1, List.of("i0"), List.of(output.get()), "i1", "test_mode", null, null)
                        : ScanRequest.DEFAULTS;
                Design after =
                        Faultline.design(new ScanJob(netlist, request).run().text());
                assertThat(after.netlist().problems()).noneMatch(Problem::isError);
                compare(before, after, sharesPins ? "i1" : "scan_enable");
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(40);
    }

    private static void compare(Design before, Design after, String enable) {
        Annotation.Chain chain =
                after.netlist().soundAnnotations(Annotation.Chain.class).get(0);
        for (int row = 0; row < 1 << after.ports().vectorWidth(); row++) {
            Map<String, Integer> values = new HashMap<>();
            for (int bit = 0; bit < after.ports().vectorWidth(); bit++) {
                values.put(after.ports().vectorName(bit).replace("_func", ""), row >> bit & 1);
            }
            String response = response(after, values);
            int outputs = after.ports().outputCount();
            if (values.get(enable) == 1 && values.getOrDefault("test_mode", 1) == 1) {
                String shifted = Stream.concat(Stream.of(chain.scanIn()), chain.cells().stream())
                        .map(cell ->
                                values.get(cell.text().replace("_func", "")).toString())
                        .collect(Collectors.joining());
                int scanOut = after.netlist()
                        .outputSignals()
                        .indexOf(after.netlist().signal(chain.scanOut().text()));
                assertThat(response.substring(outputs) + response.charAt(scanOut))
                        .isEqualTo(shifted);
            } else {
                assertThat(response.substring(0, before.ports().outputCount()) + response.substring(outputs))
                        .isEqualTo(response(before, values));
            }
        }
    }

    private static String response(Design design, Map<String, Integer> values) {
        Cube vector = Cube.of(
                design.ports().vectorWidth(),
                bit -> values.get(design.ports().vectorName(bit).replace("_func", "")));
        return design.responses().text(Ternary.response(design.circuit(), vector, Fault.NONE));
    }

    @Test
    void oldTestsBecomeCommentsAndTheResultChecksClean(@TempDir Path folder) throws IOException {
        Path out = folder.resolve("out.bench");
        Path in = Files.writeString(
                folder.resolve("in.bench"),
                "INPUT(a) # kept\nOUTPUT(q)\nq = DFF(d)\nd = XOR(a, q)\n#@ test one = 10 -> 01");

        assertThat(Faultline.run("scan", in, "-o", out).succeeded().err())
                .contains("made plain comments of 1 annotation");

        assertThat(Files.readString(out)).contains("INPUT(a) # kept", "# before scan: test one = 10 -> 01");
        Faultline.run("check", out).succeeded();
        Faultline.run("atpg", out, "-o", folder.resolve("out.stil")).succeeded();
        assertThat(Faultline.run("scan", out).err()).contains("has a scan chain already");
    }
}
