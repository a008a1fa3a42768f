package faultline.grammar.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.testing.Ternary;
import faultline.grammar.testing.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecialLogicTest {
    private static final String LIBRARY = """
            library (special) {
              type (pair) { bit_width : 2; bit_from : 1; bit_to : 0; }
              cell (INV) { pin (A) { direction : input; } pin (Y) { direction : output; function : "!A"; } }
              cell (MUX) { pin (A, B, S) { direction : input; } pin (Y) { direction : output; function : "A !S + B S"; } }
              cell (TINV) { pin (A, OFF) { direction : input; } pin (Y) { direction : output; function : "!A"; three_state : "OFF"; } }
              cell (KEEP) { pin (Z) { direction : inout; function : "Z"; three_state : "1"; } }
              cell (PAD) { pin (A, ON) { direction : input; } pin (Y) { direction : output; function : "P"; }
                pin (P) { direction : inout; function : "A"; three_state : "!ON"; } }
              cell (LAT) { latch (S, N) { enable : "!G"; data_in : "D"; clear : "R"; }
                pin (D, G, R) { direction : input; }
                pin (Q) { direction : output; function : "S"; } pin (QN) { direction : output; function : "N"; } }
              cell (GATE) { clock_gating_integrated_cell : latch_negedge_precontrol; statetable ("C E T", "M") { table : ""; }
                pin (C) { direction : input; clock_gate_clock_pin : true; } pin (E) { direction : input; clock_gate_enable_pin : true; }
                pin (T) { direction : input; clock_gate_test_pin : true; } pin (Y) { direction : output; clock_gate_out_pin : true; } }
              cell (BANK) { ff_bank (S, N, 2) { clocked_on : "C"; next_state : "D"; clear : "R"; } pin (C, R) { direction : input; }
                bus (D) { bus_type : pair; direction : input; pin (D[1:0]) { } }
                bundle (Q) { members (Q0, Q1); direction : output; function : "S"; pin (Q1) { function : "N"; } } }
              cell (TWO) { ff (S, N) { clocked_on : "C"; clocked_on_also : "K"; next_state : "D"; }
                pin (C, K, D) { direction : input; } pin (Q) { direction : output; function : "S"; } }
              cell (ONE) { ff (S, N) { clocked_on : "C"; clocked_on_also : "!C"; next_state : "D"; }
                pin (C, D) { direction : input; } pin (Q) { direction : output; function : "S"; } }
              cell (ROM) { pin (A) { direction : input; } bus (Q) { bus_type : pair; direction : output; } }
            }""";

    private static Netlist body(String items) {
        return Texts.read("m.v", "module m (input a, b, c, output y);\n" + items + "\nendmodule", LIBRARY);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '"', textBlock = """
            assign y = a ? b : 1'bz;                                     § 000 100 110 X10     § X 0 1 X
            assign y = a ? b : c ? 1'b0 : 1'bz;                          § 000 001 110         § X 0 1
            notif0 (y, b, a);                                            § 000 010 110         § 1 0 X
            bufif1 (y, b, a); pullup (y);                                § 000 100 110         § 1 0 1
            bufif1 (y, b, a); TINV t (.A(b), .OFF(c), .Y(y));            § 001 010 111 110 X10 § X 0 1 X X
            TINV t (.A(b), .OFF(c), .Y(y)); KEEP k (.Z(y));              § 000 001             § 1 X
            \\$_TBUF_ t (.A(b), .E(a), .Y(y));                           § 010 110             § X 1
            INV i (.A(a), .Y(y)), j (.A(b), .Y(y));                      § 000 010 110         § 1 X 0
            LAT l (.D(a), .G(b), .R(c), .QN(y));                         § 000 100 110 111     § 1 0 X 1
            reg y; always @(*) if (c) y = 1; else if (!b) y = a;         § 000 100 110 011     § 0 1 X 1
            reg y; always_latch if (b) y <= a;                           § 010 100             § 0 X
            reg y; always @(a or b) if (b) y = a;                        § 110 100             § 1 X
            \\$_DLATCH_NP1_ l (.D(a), .E(b), .R(c), .Q(y));              § 000 010 011         § 0 X 1
            \\$_SR_PN_ l (.S(a), .R(b), .Q(y));                          § 010 110 100         § X 1 0
            GATE g (.C(a), .E(b), .T(c), .Y(y));                         § 110 010             § 1 X
            MUX u (.A(a), .B(b), .S(c), .Y(y));                          § 11X 00X 101         § X 0 0
            assign y = c ? a : b;                                        § 11X                 § 1
            assign y = a & 1'bx;                                         § 000 100             § 0 X
            wire n; or (y, a, n);                                        § 000 100             § X 1
            MUX u (.A(a), .S(c), .Y(y));                                 § 100 101             § 1 X
            nand (y, a, n); not (n, y);                                  § 000 100             § 1 X
            wire [1:0] q; ROM r (.A(a), .Q(q)); and (y, b, q[0], q[1]);  § 000 010             § 0 X
            ram r (a, q); and (y, b, q);                                 § 000 010             § 0 X
            """)
    void isUnknownExactlyWhereNobodyCanTell(String items, String vectors, String responses) {
        assertThat(Ternary.responses(body(items), vectors)).isEqualTo(responses);
    }

    @Test
    void eachPinOfADriverOnABusKeepsItsFaults() {
        Netlist netlist = body("TINV s (.A(a), .OFF(b), .Y(y)), t (.A(a), .OFF(c), .Y(y));");
        assertThat(Texts.siteNames(netlist)).containsExactly("a", "a->s(A)", "a->t(A)", "b", "c", "s/Y", "t/Y", "y");
        assertThat(netlist.problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"100, 1", "101, 0", "1X1, 0", "000, 0"})
    void contentionTakesTwoDriversThatDiffer(String vector, char contention) {
        Netlist netlist = body("bufif1 (y, b, a); TINV t (.A(b), .OFF(c), .Y(y));");
        assertThat(new Ternary(netlist, vector)
                        .valueOf(netlist.special().buses().get(0).contention()))
                .isEqualTo(contention);
    }

    @Test
    void theTesterIsOneMoreDriverOfABidirectionalPort() {
        Netlist netlist = Texts.read(
                "m.v",
                "module m (input a, on, inout p, unused, output y); PAD u (.A(a), .ON(on), .P(p), .Y(y)); endmodule",
                LIBRARY);
        assertThat(netlist.special().bidirectionals())
                .containsExactly(new SpecialLogic.Bidirectional("p", "p.in", "p.drive"));
        assertThat(Ternary.responses(netlist, "1100 0011 0001 0010 1101")).isEqualTo("11 11 00 XX XX");
    }

    @Test
    void aLoopIsCutAtALatchWithoutAWarningAndItsPinKeepsItsFaults() {
        Netlist netlist = body("LAT l (.D(n), .G(b), .R(c), .Q(y)); xor (n, y, a);");
        assertThat(netlist.problems()).isEmpty();
        assertThat(netlist.special().cuts()).hasSize(1);
        Netlist ring = body("nand (y, a, b, c, y);");
        assertThat(Texts.problems(ring)).containsExactly("2 warning cut-loop");
        assertThat(Texts.siteNames(ring)).contains("y->y", "y->OUTPUT");
    }

    @Test
    void aBlifLatchIsNoBitOfTheVector() {
        Netlist netlist = Texts.read("m.blif", ".model m\n.inputs d g\n.outputs q\n.latch d q al g 2\n.end");
        assertThat(Ternary.responses(netlist, "00 10 11")).isEqualTo("0 1 X");
    }

    @Test
    void aBankIsSeveralFlipFlopsBehindOneResetPin() {
        Netlist netlist = Texts.read(
                "m.v",
                "module m (input c, r, input [1:0] d, output p, q); BANK u (.C(c), .R(r), .D(d), .Q0(p), .Q1(q)); endmodule",
                LIBRARY);
        assertThat(Ternary.responses(netlist, "000110 001001 011100")).isEqualTo("1110 0001 0100");
        assertThat(Texts.siteNames(netlist)).containsExactly("c", "r", "d[1]", "d[0]", "p", "q");
    }

    @Test
    void onlyAClockOfItsOwnIsASecondClock() {
        assertThat(body("TWO u (.C(a), .K(b), .D(c), .Q(n)); ONE v (.C(a), .D(n), .Q(y));")
                        .flipFlops())
                .extracting(Hardware.FlipFlop::secondClock)
                .containsExactly(new Hardware.Level("b", true), null);
    }

    @Test
    void aBehaviouralModuleIsABlackBoxUnlessItIsMostOfTheDesign() {
        String sum = "\nendmodule module sum (input a, b, output s);\nassign s = a + b;";
        Netlist netlist = body("sum u (a, b, n); and (y, n, c);" + sum);
        assertThat(netlist.problems())
                .singleElement()
                .asString()
                .contains("'sum' is a black box", "on line 4", "arithmetic");
        assertThat(netlist.special().hiddenLoads()).hasSize(2);
        assertThat(netlist.special().unknowns())
                .extracting(SpecialLogic.Unknown::owner)
                .containsExactly("u");
        assertThat(Texts.problems(body("sum u (a, b, y);" + sum))).containsExactly("4 error unsupported");
    }
}
