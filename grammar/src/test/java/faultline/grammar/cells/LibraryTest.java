package faultline.grammar.cells;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.testing.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
        "LATCH, is a latch",
        "DRIVER, tri-state",
        "MACRO, no function for its output",
        "TYPO, test.lib:20",
        "HALV, did you mean 'HALF'"
    })
    void refusesACellOnlyWhereItIsUsed(String cell, String message) {
        Netlist netlist = Texts.read(
                "m.v", "module m (input a, output y);\n" + cell + " u (.Z(y)); not (n, a); endmodule", LIBRARY);
        assertThat(netlist.problems()).singleElement().asString().contains("m.v:2:1", message);
    }

    @Test
    void aSyntaxErrorIsPlacedInTheLibrary() {
        Netlist netlist =
                Texts.read("m.v", "module m (input a, output y); endmodule", "library (l) {\n cell (A) { area 1; } }");
        assertThat(netlist.problems()).singleElement().asString().startsWith("test.lib:2:");
    }
}
