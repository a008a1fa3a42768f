package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertSpecialLogicTest {
    private static final String DESIGN = """
            module m (input a, b, c, inout p, output y, z, output reg l);
              bufif1 (p, a, b);
              notif0 (p, a, c);
              ram memory (.d(a), .q(w));
              and (y, w, b);
              nand (z, c, n);
              not (n, z);
              always @* if (b) l = p;
            endmodule""";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"out.bench", "out.v", "out.blif"})
    void responsesAndForbiddenVectorsStayWithAndWithoutAFault(String name) throws IOException {
        Path design = Files.writeString(folder.resolve("m.v"), DESIGN);
        Path patterns = Files.write(
                folder.resolve("all.test"),
                IntStream.range(32, 64)
                        .mapToObj(row -> Integer.toBinaryString(row).substring(1))
                        .toList());
        Path converted = folder.resolve(name);
        assertThat(Faultline.run("convert", design, "-o", converted).succeeded().err())
                .contains("tri-state drivers become gates", "'p.drive'", "other tools take them for 0");
        assertThat(responses(converted, patterns))
                .isEqualTo(responses(design, patterns))
                .anyMatch(bits -> bits.contains("X"));
        assertThat(Faultline.run("grade", converted, patterns, "--json").number("forbiddenPatterns"))
                .isEqualTo(Faultline.run("grade", design, patterns, "--json").number("forbiddenPatterns"))
                .isPositive();
        for (String fault : List.of("w/1", "l/0", "b/1")) {
            Faultline.run("convert", design, "--fault", fault, "-o", converted).succeeded();
            assertThat(responses(converted, patterns))
                    .as(fault)
                    .isEqualTo(responses(design, patterns, "--fault", fault));
        }
    }

    /** Without the port p, which is not strobed while the tester drives it. The latch shows its value. */
    private static List<String> responses(Path netlist, Path patterns, String... flags) {
        return Faultline.run(Stream.concat(Stream.of("simulate", netlist, patterns, "--json"), Stream.of(flags))
                        .toArray())
                .strings("responses")
                .stream()
                .map(bits -> bits.substring(1))
                .toList();
    }
}
