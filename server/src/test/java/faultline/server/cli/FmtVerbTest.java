package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FmtVerbTest {
    private static final String MESSY = "input( a )\r\noutput(y) # é\r\ny=not(a)";
    private static final String TIDY = "INPUT(a)\r\nOUTPUT(y) # é\r\ny = NOT(a)\r\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16"})
    void formatsInPlaceInTheFilesOwnEncoding(Charset charset) throws IOException {
        Path file = Files.writeString(folder.resolve("a b.bench"), MESSY, charset);
        assertThat(Faultline.run("fmt", "--check", file).exitCode()).isEqualTo(1);
        assertThat(Files.readString(file, charset)).isEqualTo(MESSY);

        assertThat(Faultline.run("fmt", "--json", file).succeeded().strings("changed"))
                .containsExactly(file.toString());
        assertThat(Files.readAllBytes(file)).isEqualTo(TIDY.getBytes(charset));
        assertThat(Faultline.run("fmt", "--check", file).succeeded().out()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ISO-8859-1", "UTF-16"})
    void keepsTheEncodingWhereverItWrites(Charset charset) throws IOException {
        Path file = Files.writeString(folder.resolve("a.bench"), MESSY, charset);
        assertThat(Faultline.run("fmt", file, "-o", "-").succeeded().out())
                .isEqualTo(new String(TIDY.getBytes(charset), StandardCharsets.UTF_8));
        for (Path target : List.of(folder.resolve("b.bench"), file)) {
            Faultline.run("fmt", file, "-o", target, "--json").succeeded();
            assertThat(Files.readAllBytes(target)).isEqualTo(TIDY.getBytes(charset));
        }
    }

    @Test
    void worksAsAFilter() throws IOException {
        Path file = Files.writeString(folder.resolve("a.bench"), MESSY);
        assertThat(Faultline.run("fmt", file, "-o", "-").succeeded().out()).isEqualTo(TIDY);
        assertThat(Files.readString(file)).isEqualTo(MESSY);
        assertThat(Faultline.runWithInput(MESSY, "fmt", "-").succeeded().out()).isEqualTo(TIDY);
    }

    @Test
    void changesNoFileIfOneCannotBeRead() throws IOException {
        Path good = Files.writeString(folder.resolve("good.bench"), MESSY);
        Path bad = Files.writeString(folder.resolve("bad.bench"), "INPUT(a)\ny = AND(a b)\n");
        CommandResult outcome = Faultline.run("fmt", good, bad);
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("bad.bench:2:11: error: expected ',' or ')'");
        assertThat(good).hasContent(MESSY);
    }

    @Test
    void findsTheExamplesFormatted() throws IOException {
        try (Stream<Path> examples = Files.list(Faultline.projectFile("examples"))) {
            examples.filter(file -> file.toString().endsWith(".bench"))
                    .forEach(file -> assertThat(
                                    Faultline.run("fmt", "--check", file).out())
                            .isEmpty());
        }
    }
}
