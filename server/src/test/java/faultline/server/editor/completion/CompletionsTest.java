package faultline.server.editor.completion;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.editor.Fixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionsTest {
    private static final String NAMES = "#@ fault both = {a/0, b/0}\n#@ test first = 000\n#@ observe die = 000 -> 1\n";

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "IN$0; INPUT",
                "z = XN$0; XNOR",
                "z = AND(a, $0; a b s n p q c y",
                "z = AND(a) $0; ``",
                "z = AND(a) # $0; ``",
                "#@ re$0; redundant require observe",
                "#@ redundant b$0; b/0 b/1 both b->q/0 b->q/1 b->c/0 b->c/1",
                "#@ test t = 000 detects y/0, s->$0; s->n/0 s->n/1 s->p/0 s->p/1",
                "#@ test t = 000 $0; detects distinguishes",
                "#@ test t = 000 detects y/1 $0; distinguishes",
                "#@ test t = (a=1, $0; a b s",
                "#@ test t = 000 -> ($0; y",
                "#@ test t = 000->($0; y",
                "#@ observe $0; die",
                "#@ observe die = $0; first",
                "#@ observe die from \"a b\" $0; against",
                "#@ diagnosis die = y/1 | q/$0; q/0 q/1",
                "#@ require 3 $0; detections",
                "#@ mask $0; y",
                "#@ dialect $0; mux-low-first",
                "#@ mask y # $0; ``"
            })
    void offersWhatFitsThere(String line, String expected) {
        List<String> offered = labels(Fixture.of(Fixture.SELECTOR + NAMES + line));
        assertThat(offered).containsExactlyInAnyOrder(expected.isEmpty() ? new String[0] : expected.split(" ", -1));
    }

    @Test
    void offersUndefinedSignalsWhereTheyCanBeDefined() {
        assertThat(labels(Fixture.of("y = AND(carry, vdd)\nINPUT($0"))).containsExactly("carry");
    }

    @Test
    void followsAStatementOverLines() {
        Fixture fixture = Fixture.of("INPUT(sel)\ny = MUX(sel, # the select\n\n   s$0");
        assertThat(labels(fixture)).containsExactly("sel");
        Signatures.Signature signature =
                Signatures.at(fixture.snapshot(), fixture.cursor()).orElseThrow();
        assertThat(signature.parameters().get(signature.active()).text()).isEqualTo("when1");
    }

    @Test
    void showsTheFormOfAnAnnotationAndTheDialectsMux() {
        Fixture annotation = Fixture.of("#@ mask $0");
        assertThat(Signatures.at(annotation.snapshot(), annotation.cursor()).map(Signatures.Signature::label))
                .contains("mask OUTPUT, ...");
        Fixture mux = Fixture.of("#@ dialect mux-low-first\ny = mux($0");
        assertThat(Signatures.at(mux.snapshot(), mux.cursor()).map(Signatures.Signature::label))
                .contains("MUX(select, when0, when1)");
    }

    @Test
    void putsTheExactNameFirstInALongList() {
        String inputs =
                IntStream.range(0, 1000).mapToObj(i -> "INPUT(n" + i + ")\n").collect(Collectors.joining());
        assertThat(labels(Fixture.of(inputs + "INPUT(n)\ny = NOT(n$0")))
                .hasSize(Completions.MOST_SUGGESTIONS)
                .startsWith("n", "n0");
    }

    @Test
    void offersTheFilesBesideTheNetlist(@TempDir Path folder) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("my tests")).resolve("full.test"), "");
        assertThat(labels(Fixture.in(Optional.of(folder), "#@ patterns \"$0"))).containsExactly("my tests/");
        assertThat(labels(Fixture.in(Optional.of(folder), "#@ patterns \"my tests/f$0\"")))
                .containsExactly("full.test");
    }

    private static List<String> labels(Fixture fixture) {
        return Completions.at(fixture.snapshot(), fixture.cursor()).suggestions().stream()
                .map(Suggestion::label)
                .toList();
    }
}
