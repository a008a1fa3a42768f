package faultline.grammar.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.testing.Texts;
import faultline.grammar.text.SourceText;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetlistReaderTest {
    private static final List<String> ONE_CIRCUIT = List.of(
            "# .model\ninput(a)\nINPUT(b)\nOUTPUT(y)\nn = NOT(a)\ny = NAND(n, a, b)",
            "// INPUT(a)\nmodule m (a, b, y); input a, b; output y; not (n, a); nand (y, n, a, b); endmodule",
            "# module m\n.inputs a b\n.outputs y\n.names a n\n0 1\n.names n a b y\n111 0\n.end",
            "* title\n1 a inpt 2 0 >sa0\n2 f2 from a >sa1\n3 f3 from a\n4 b inpt 1 0\n5 n not 1 1\n 2\n6 y NAND 0 3\n 5 3\n 4");

    @ParameterizedTest
    @ValueSource(strings = {"circuit", "circuit.txt", "(standard input)", "circuit.net.gz"})
    void tellsTheFormatByTheContent(String name) {
        for (String text : ONE_CIRCUIT) {
            assertThat(Texts.definitions(Texts.read(name, text)))
                    .containsExactly("a=INPUT()", "b=INPUT()", "n=NOT(a)", "y=NAND(n,a,b)");
        }
    }

    @ParameterizedTest
    @CsvSource({"a.V.GZ, VERILOG", "a.blif, BLIF", "dir.v/a.isc, ISC", "a.bench, BENCH", "a, BENCH"})
    void fallsBackOnTheExtension(String name, NetlistFormat format) {
        assertThat(NetlistFormat.of(new SourceText(name, "what"))).isEqualTo(format);
    }

    @ParameterizedTest
    @CsvSource({
        "2 y nand 0 1 7, undefined-signal",
        "2 y nant 0 1 1, unknown-gate",
        "2 y not 0 1, syntax",
        "1 y not 0 1 1, duplicate-name"
    })
    void placesAnErrorInAnIscFile(String record, String code) {
        assertThat(Texts.problems(Texts.read("a.isc", "1 a inpt 1 0\n" + record)))
                .containsExactly("2 error " + code);
    }
}
