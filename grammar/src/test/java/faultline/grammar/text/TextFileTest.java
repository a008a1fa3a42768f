package faultline.grammar.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.testing.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    private static final String TEXT = "INPUT(größe)\r\nOUTPUT(größe) # café\r\n";

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16LE,false",
        "UTF-16BE,true",
        "UTF-16BE,false",
        "ISO-8859-1,false"
    })
    void readsEachEncodingAndWritesItBack(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\uFEFF" : "") + TEXT).getBytes(Charset.forName(charset));
        TextFile file = TextFile.decode("a.bench", bytes);
        assertThat(file.source().text()).isEqualTo(TEXT);
        assertThat(file.encode(TEXT)).isEqualTo(bytes);
        TextFile packed = TextFile.decode("a.bench.gz", Gzip.pack(bytes));
        assertThat(packed.source().text()).isEqualTo(TEXT);
        assertThat(packed.encode(TEXT)).isEqualTo(Gzip.pack(bytes));
    }

    @Test
    void aLatinCommentLeavesOtherNamesAlone() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write("INPUT(größe) ".getBytes(StandardCharsets.UTF_8));
        bytes.write("# café".getBytes(StandardCharsets.ISO_8859_1));
        TextFile file = TextFile.decode("a", bytes.toByteArray());
        assertThat(file.source().text()).isEqualTo("INPUT(größe) # café");
        assertThat(file.encode(file.source().text()))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("INPUT(größe) # café");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void anyLineEndGivesTheSameNetlist(String end) {
        Netlist netlist = Texts.bench(Texts.SMALL.replace("\n", end).replace(' ', '\t') + "\u001A");
        assertThat(Texts.definitions(netlist)).isEqualTo(Texts.definitions(Texts.bench(Texts.SMALL)));
        assertThat(netlist.problems()).isEmpty();
        assertThat(netlist.source().lineSeparator()).isEqualTo(end);
    }

    @Test
    void saysWhyAFileCannotBeRead(@TempDir Path folder) {
        byte[] packed = Gzip.pack(TEXT.getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> TextFile.read(folder)).hasMessageContaining("a folder");
        assertThatThrownBy(() -> TextFile.read(folder.resolve("none"))).hasMessageContaining("no such file");
        assertThatThrownBy(() -> TextFile.decode("a.xlsx", new byte[] {'P', 'K', 3, 4, 0, 0}))
                .hasMessageContaining("save it as CSV");
        assertThatThrownBy(() -> TextFile.decode("a.gz", Arrays.copyOf(packed, packed.length - 9)))
                .hasMessageContaining("cut short");
    }

    @Test
    void refusesALineBeyondTheLimit() {
        byte[] bytes = ("\n" + "a".repeat(Limits.LINE_LENGTH + 1)).getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> TextFile.decode("a", bytes))
                .hasMessageContaining("a:2:1: error: the line is longer than the limit");
    }

    @Test
    void refusesAnArchiveThatUnpacksBeyondTheLimit() throws IOException {
        byte[] member = Gzip.pack(new byte[1 << 22]);
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        for (int i = 0; i <= Limits.FILE_SIZE >> 22; i++) {
            archive.write(member);
        }
        assertThatThrownBy(() -> TextFile.decode("a.gz", archive.toByteArray())).hasMessageContaining("limit of 1 GiB");
    }
}
