package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.text.Gzip;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompanionFileTest {
    private static final String DESIGN = """
            module one(input a, b, output y); AND2 g (.A(a), .B(b), .Y(y)); endmodule
            module two(input a, output y); INV g (.A(a), .Y(y)); endmodule
            """;

    @TempDir
    Path folder;

    private Path netlist(String name, String annotations) throws IOException {
        Files.createDirectories(folder.resolve("my cells"));
        Files.copy(
                Faultline.projectFile("examples/yosys/cells.lib"),
                folder.resolve("my cells/a.lib"),
                StandardCopyOption.REPLACE_EXISTING);
        Files.writeString(folder.resolve("chip.faultline"), annotations);
        byte[] text = DESIGN.getBytes(StandardCharsets.UTF_8);
        return Files.write(folder.resolve(name), name.endsWith(".gz") ? Gzip.pack(text) : text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"chip.v", "chip.v.gz"})
    void theFileBesideANetlistIsReadOnce(String name) throws IOException {
        Path chip = netlist(
                name, "\uFEFF#@ liberty \"my cells/a.lib\"\r\n#@ top one\r\n#@ test top = 11 -> 1 detects y/0\r\n");

        assertThat(Faultline.run("check", chip, "--json").succeeded().number("claims"))
                .isOne();
        assertThat(Faultline.run("grade", chip, "--annotations", folder.resolve("./chip.faultline"), "--json")
                        .succeeded()
                        .number("patterns"))
                .isOne();
        assertThat(Faultline.run("convert", chip).out()).contains("#@ test top").doesNotContain("liberty");
        assertThat(Faultline.run("atpg", chip, "-o", folder.resolve("chip.faultline"))
                        .err())
                .contains("one of the inputs");
    }

    @Test
    void flagsReplaceItsLines() throws IOException {
        Path chip = netlist("chip.v", "#@ liberty \"gone.lib\"\n#@ top none\n");
        Path cells = folder.resolve("my cells/a.lib");

        assertThat(Faultline.run("info", chip).err()).contains("chip.faultline:1:12", "no such file");
        assertThat(Faultline.run("info", chip, "--liberty", cells).err())
                .contains("chip.faultline:2:8", "this line names 'none'");
        assertThat(Faultline.run("info", chip, "--liberty", cells, "--top", "two", "--json")
                        .succeeded()
                        .number("inputs"))
                .isOne();
    }
}
