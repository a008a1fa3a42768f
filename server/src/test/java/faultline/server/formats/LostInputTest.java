package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that gives less than its author meant gets a warning. */
class LostInputTest {
    @TempDir
    Path folder;

    private Path netlist;

    @BeforeEach
    void writeTheNetlist() throws IOException {
        netlist = file("a.bench", "INPUT(10)~INPUT(11)~OUTPUT(y)~y = AND(10, 11)");
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "* only a comment~"})
    void anEmptyFile(String text) throws IOException {
        Path empty = file("empty", text);
        assertThat(Faultline.run("convert", netlist, empty).succeeded().err()).contains("empty holds no patterns");
        assertThat(Faultline.run("faults", netlist, "--faults", empty)
                        .succeeded()
                        .err())
                .contains("empty holds no faults");
    }

    @ParameterizedTest
    @ValueSource(strings = {"01 0", "2; 01 0", "0 1 0"})
    void aVectorWithoutItsNumber(String line) throws IOException {
        Path patterns = file("p.test", "1: 11 1~" + line + "~3: 10 0");
        assertThat(Faultline.run("grade", netlist, patterns).err()).contains("p.test:2", "skipped 1 vector ");
        assertThat(Faultline.run("diagnose", netlist, patterns).err()).contains("p.test:2", "skipped 1 vector ");
    }

    @Test
    void atalantasPortsAndFaultsAreNoVectors() {
        Path patterns = folder.resolve("p.test");
        Faultline.run("atalanta", "-D", 2, "-t", patterns, netlist).succeeded();
        assertThat(Faultline.run("convert", netlist, patterns).succeeded().err())
                .isEmpty();
    }
}
