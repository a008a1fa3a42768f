package faultline.grammar.cells;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.testing.Texts;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryTest {
    private static final String LIBRARY = """
            /* header */ library (test) {
              capacitive_load_unit (1, pf);
              cell ("HALF") {
                area : 2.5
                pg_pin (VDD) { pg_type : primary_power; }
                pin (A, B) { direction : input; }
                pin (S) { direction : "output"; function : "A ^ B"; timing () { values ("1, 2", \\
                  "3, 4"); } }
                pin (C) { direction : output; function : "A B"; }
              }
              cell (FF) {
                ff (IQ, IQN) { clocked_on : "CK'"; next_state : "(D E) + (IQ !E)"; }
                pin (CK, D, E) { direction : input; }
                pin (Q) { direction : output; function : "IQ"; }
                pin (QN) { direction : output; function : "IQN"; }
              }
              cell (LATCH) { latch (IQ, IQN) { enable : "G"; data_in : "D"; } }
              cell (DRIVER) { pin (Z) { direction : output; function : "1"; three_state : "0"; } }
              cell (MACRO) { pin (Z) { direction : output; } }
              cell (TYPO) { pin (Z) { direction : output; function : "A +"; } }
              cell (RING) { pin (Z) { direction : output; function : "!Z"; } }
            }""";

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            A B + C       ; 0 1 0 1 0 1 1 1
            A * B ^ C     ; 0 0 0 0 0 1 1 0
            !A & B' | C   ; 1 1 0 1 0 1 0 1
            (A+B)'(C+0)   ; 0 1 0 0 0 0 0 0
            """)
    void readsFunctionsWithLibertysPrecedence(String function, String table) {
        String library =
                "library (l) { cell (F) { pin (A, B, C) { direction : input; } pin (Y) { direction : output; function : \""
                        + function + "\"; } } }";
        String module = "module m (input a, b, c, output y); F u (.A(a), .B(b), .C(c), .Y(y)); endmodule";
        assertThat(Texts.truthTable(Texts.read("m.v", module, library))).isEqualTo(table);
    }

    @Test
    void aCellsFaultsAreThoseOnItsPins() {
        Netlist netlist = Texts.read("m.v", """
                module m (input a, b, inout power, output s, c, n);
                  HALF u (.A(a), .B(b), .S(s), .C(c), .VDD(power));
                  not (n, a);
                endmodule
                module HALF (input A, B, output S, C); always @* S = A + B; endmodule""", LIBRARY);
        assertThat(Texts.truthTable(netlist)).isEqualTo("001 101 100 010");
        assertThat(Texts.siteNames(netlist)).containsExactly("a", "a->u(A)", "a->n", "b", "s", "c", "n");
    }

    @Test
    void aFlipFlopWithTwoOutputsKeepsItsStateInside() {
        Netlist netlist = Texts.read(
                "m.v",
                "module m (input c, d, e, output q, n); FF u (.CK(c), .D(d), .E(e), .Q(q), .QN(n)); endmodule",
                LIBRARY);
        assertThat(Texts.siteNames(netlist)).containsExactly("c", "d", "e", "q", "n");
        assertThat(netlist.ports().responseName(2)).isEqualTo("DFF(u)");
        assertThat(Texts.response(netlist, "1001")).isEqualTo("101");
        assertThat(Texts.response(netlist, "1110")).isEqualTo("011");
    }

    @ParameterizedTest
    @CsvSource({
        "LATCH, 'G' is not one of its pins",
        "MACRO, no function for its output",
        "TYPO, test.lib:20",
        "RING, depend on each other",
        "HALV, did you mean 'HALF'"
    })
    void refusesACellThatIsTheWholeDesign(String cell, String message) {
        Netlist netlist =
                Texts.read("m.v", "module m (input a, output y);\n" + cell + " u (.Z(y)); endmodule", LIBRARY);
        assertThat(netlist.problems()).last().asString().contains("m.v:2:1: error", message);
    }

    @Test
    void aSyntaxErrorIsPlacedInTheLibrary() {
        Netlist netlist =
                Texts.read("m.v", "module m (input a, output y); endmodule", "library (l) {\n cell (A) { area 1; } }");
        assertThat(netlist.problems()).singleElement().asString().startsWith("test.lib:2:");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pin (Y) { direction : output; function : A \\\n * B; }",
                "pin (Y) { direction : \\\r\n output; function : \"A \\\r\n B\"; }",
                "pin (Y) { direction : output; function : \"!N\"; } pin (N) { direction : output; function : \"!(A B)\"; }",
                "pin (N) { direction : internal; function : \"A\"; } pin (Y) { direction : output; state_function : \"N B\"; }",
                "pg_pin (P) { pg_type : primary_power; } pin (Y) { direction : output; function : \"A B P\"; }",
                "pin (Y) { direction : output; function : \"A \\\"B\\\"\"; }",
                "include_file (\"parts/y.inc\");"
            })
    void readsEveryWayOfSayingAnd(String output, @TempDir Path folder) throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("parts")).resolve("y.inc"),
                "pin (Y) { direction : output; function : \"A B\"; }");
        SourceText library = new SourceText(
                folder.resolve("l.lib").toString(),
                "library (l) { cell (G) { pin (A, B) { direction : input; } " + output + " } }");
        SourceText module =
                new SourceText("m.v", "module m (input a, b, output y); G u (.A(a), .B(b), .Y(y)); endmodule");
        assertThat(Texts.truthTable(new NetlistReader(List.of(library), null, List.of()).read(module)))
                .isEqualTo("0 0 0 1");
    }

    @ParameterizedTest
    @CsvSource({"absent.inc, no such file", "l.lib, deeper than the limit"})
    void anIncludeThatFailsIsPlaced(String name, String cause, @TempDir Path folder) throws IOException {
        Path library = Files.writeString(folder.resolve("l.lib"), "library (l) {\n include_file (" + name + "); }");
        Netlist netlist = new NetlistReader(List.of(TextFile.read(library).source()), null, List.of())
                .read(new SourceText("m.v", "module m (input a, output y); endmodule"));
        assertThat(netlist.problems()).singleElement().asString().contains("l.lib:2:2", cause);
    }
}
