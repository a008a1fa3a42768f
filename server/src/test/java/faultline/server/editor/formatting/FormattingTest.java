package faultline.server.editor.formatting;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.annotation.AnnotationLayout;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Problem;
import faultline.server.editor.Fixture;
import faultline.server.editor.symbols.OutlineEntry;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormattingTest {
    @Test
    void givesStatementsOneSpelling() {
        assertThat(format("""


                  input( a )#first
                Output (y)     # aligned\t


                y=nand( a ,b,# why
                 # a whole line
                c
                  )
                b = buff(a)
                c = lut 0x8( a,b )
                k = vdd
                z = AND(a  b)
                """)).isEqualTo("""

                INPUT(a) #first
                OUTPUT(y)     # aligned

                y = NAND(a, b, # why
                 # a whole line
                    c
                )
                b = BUFF(a)
                c = LUT 0x8 (a, b)
                k = vdd
                z = AND(a  b)
                """);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "TEST t=0_1x->( y = 1,dff(q)=0 ) Detects a -> b(2) /1,{c/0,f};test t = 0_1x -> (y=1, DFF(q)=0) detects a->b(2)/1, {c/0, f}",
                "test t=() distinguishes \"a#b\"/0,c/1  # note;test t = () distinguishes \"a#b\"/0, c/1  # note",
                "require  coverage 99.50 %;require coverage 99.50%",
                "require 2 detections of a/0,b/1;require 2 detections of a/0, b/1",
                "observe p FROM\"l\"against\"t\"through 4;observe p from \"l\" against \"t\" through 4",
                "diagnosis p=a/0|b/1;diagnosis p = a/0 | b/1",
                "chain c=i,q,r,o;chain c = i, q, r, o",
                "test  half =;test  half ="
            })
    void givesAnnotationsOneSpelling(String typed, String expected) {
        assertThat(format("#@ " + typed)).isEqualTo("#@ " + expected + "\n");
    }

    @Test
    void keepsTheLineEnds() {
        assertThat(format("input(a)\r\n\r\n\r\noutput(a)\r\n\r\n")).isEqualTo("INPUT(a)\r\n\r\nOUTPUT(a)\r\n");
    }

    @Property(tries = 500, seed = "1")
    void isIdempotentAndChangesNoMeaningAndNoComment(@ForAll("texts") String text) {
        String once = format(text);
        assertThat(format(once)).isEqualTo(once);
        assertThat(meaning(once)).isEqualTo(meaning(text));
        assertThat(comments(once)).isEqualTo(comments(text));
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of(
                        "input( a)\n",
                        "OUTPUT(y)",
                        "y=and(a",
                        ",b",
                        " ,\n",
                        ")\n",
                        " ",
                        "\t",
                        "\n",
                        "\r\n",
                        "=",
                        "(",
                        "b = lut 0x1(a)",
                        "b=vdd\n",
                        "# note𝔸 ",
                        "\n#@ test t=01->1",
                        " detects a /0",
                        "\n#@ mask  y")
                .list()
                .ofMaxSize(25)
                .map(pieces -> String.join("", pieces));
    }

    private static List<String> meaning(String text) {
        Netlist netlist = Fixture.of(text).netlist();
        Stream<String> statements =
                netlist.statements().stream().map(OutlineEntry::of).map(entry -> entry.name() + " " + entry.detail());
        Stream<String> annotations = netlist.annotations().stream().map(AnnotationLayout.AS_TYPED::of);
        return Stream.of(
                        statements,
                        annotations,
                        netlist.problems().stream().map(Problem::code).sorted())
                .flatMap(lines -> lines)
                .toList();
    }

    private static List<String> comments(String text) {
        return text.lines()
                .filter(line -> line.contains("# note"))
                .map(line -> line.substring(line.indexOf("# note")).strip())
                .toList();
    }

    private static String format(String text) {
        Fixture fixture = Fixture.of(text);
        return fixture.after(Formatting.edits(fixture.netlist()));
    }
}
