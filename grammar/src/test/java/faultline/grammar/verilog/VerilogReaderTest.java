package faultline.grammar.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.testing.Texts;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerilogReaderTest {
    private static Netlist verilog(String text) {
        return Texts.read("test.v", text.replace('¶', '\n'));
    }

    private static Netlist body(String items) {
        return verilog("module m (input a, b, output y);\n" + items + "\nendmodule");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '§', textBlock = """
            nand #2 g1 (y, a, b);                                   @ 1 1 1 0
            not (p, q, a); xor g (r, p, b), h (y, r, q);            @ 0 1 0 1
            and (y, ~a, b, 1'b1);                                   @ 0 1 0 0
            assign y = a | b & ~a ^ 1'b1;                           @ 1 0 1 1
            assign #(1, 2) y = a ? b : !b;                          @ 1 0 0 1
            assign y = a ~^ b;                                      @ 1 0 0 1
            assign y = ~&{a, b} && |{2{b}};                         @ 0 1 0 0
            assign y = {a, b} == 2'b10;                             @ 0 0 1 0
            assign y = 4 'h 6 >> {a, b};                            @ 0 1 1 0
            wire [0:3] w = {a, b, 2'd1}; assign y = ^w[1 +: 3];     @ 1 0 1 0
            wire [1:0] w; assign {y, w} = ~{a, b};                  @ 1 1 1 1
            wire signed [1:0] s = {a, b}; wire [2:0] w = s; assign y = w[2]; @ 0 0 1 1
            supply1 high; supply0 low; and (y, high, a, ~low);      @ 0 0 1 1
            (* note = "*) ;" *) \\$_ANDNOT_ u (.Y(y), .B(a), .A(b)); @ 0 1 0 0
            \\$_MUX4_ u (.A(0), .B(1), .C(0), .D(0), .S(a), .T(b), .Y(y)); @ 0 0 1 0
            wire \\module , \\a*/b ; not (\\module , a); assign \\a*/b = \\module , y = \\a*/b ; @ 1 1 0 0
            `define A¶`ifdef B¶what¶`elsif A¶buf (y, a);¶`else¶buf (y, b);¶`endif @ 0 0 1 1
            assign y = &(a ? '1 : {2{b}}) ^ ^{1 << 1{a}};           @ 0 1 1 1
            wire A = b, Y; \\$_NOT_ #(.D(0.1)) u (.A, .Y); assign y = Y; _const1_ c (.z()); @ 1 0 1 0
            initial $sdf_annotate("m.sdf"); xor (y, a, b);          @ 0 1 1 0
            specify (a *> y) = 1; endspecify FILL f (); or (y, a, b); @ 0 1 1 1
            """)
    void readsGatesAndExpressions(String items, String table) {
        assertThat(Texts.truthTable(body(items))).isEqualTo(table);
    }

    @Test
    void flattensAHierarchyUnderItsOutermostNames() {
        Netlist netlist = verilog("""
                module half (x, s);
                  input [1:0] x; output s; wire inner;
                  xor (inner, x[1], x[0]);
                  not (s, inner);
                endmodule
                module top (y, in);
                  input [2:0] in; output y;
                  half u1 (in[2:1], between);
                  half u2 (.s(y), .x({between, in[0]}));
                endmodule""");
        assertThat(Texts.definitions(netlist))
                .containsExactly(
                        "in[2]=INPUT()",
                        "in[1]=INPUT()",
                        "in[0]=INPUT()",
                        "u1/inner=XOR(in[2],in[1])",
                        "between=NOT(u1/inner)",
                        "u2/inner=XOR(between,in[0])",
                        "y=NOT(u2/inner)");
        assertThat(netlist.signal("u2/x[1]")).isEqualTo(netlist.signal("between"));
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {"2'sb10, 110", "2'sb01, 001", "2'b10, 010"})
    void extendsANarrowConstantOnAPortByItsSign(String constant, String bits) {
        Netlist netlist = verilog("module pass (input [2:0] p, output [2:0] q); assign q = p; endmodule "
                + "module m (input a, output [2:0] y); pass u (" + constant + ", y); endmodule");
        assertThat(Texts.response(netlist, "0")).isEqualTo(bits);
    }

    @Test
    void aNetKeepsTheNameThatAPersonGaveIt() {
        Netlist netlist = body("and (_1_, a, b); assign sum = _1_; assign unused = 1'bx; not (n, sum); assign y = n;");
        assertThat(netlist.problems()).isEmpty();
        assertThat(Texts.definitions(netlist))
                .containsExactlyInAnyOrder("a=INPUT()", "b=INPUT()", "sum=AND(a,b)", "n=NOT(sum)", "y=BUF(n)");
    }

    @Test
    void aWideExpressionHasFaultsOnlyOnItsOwnNets() {
        Netlist netlist = verilog("module m (input [19:0] a, output y, z); assign y = ^a & a[0], z = ~|a; endmodule");
        assertThat(Texts.response(netlist, "0".repeat(17) + "111")).isEqualTo("10");
        assertThat(Texts.siteNames(netlist)).hasSize(62).contains("a[0]->y", "a[19]->z");
        assertThat(netlist.definition(netlist.signal("z")).type()).isEqualTo(GateType.NOR);
    }

    @Test
    void readsRegistersWithTheirClockAndReset() {
        Netlist netlist = verilog("""
                module m (input c, r, e, d, output reg q = 1'b0);
                  wire low = ~r;
                  always @(negedge c or negedge low) begin
                    if (!low) q <= 1'b1; else if (e) q <= #1 d;
                  end
                endmodule""");
        assertThat(netlist.problems()).isEmpty();
        Hardware.FlipFlop register = netlist.flipFlops().get(0);
        assertThat(register.clock()).isEqualTo(new Hardware.Level("c", false));
        assertThat(register.resets()).containsExactly(new Hardware.Level("low", true));
        assertThat(Stream.of("10101", "10001", "11100").map(vector -> Texts.response(netlist, vector)))
                .containsExactly("10", "11", "01");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '¦', textBlock = """
            always @* y = a;                    § unsupported      § synthesise the design
            always @(posedge a) case (b)        § unsupported      § 'case' is behavioural
            initial #5 y = 0;                   § unsupported      § '#' is behavioural
            nmos (y, a, b);                     § unsupported      § 'nmos' works as a transistor
            buf (highz1, strong0) (y, a);       § unsupported      § 'highz1' works as a transistor
            wire [2:1] w; assign y = w[a];      § unsupported      § an index must be a constant
            parameter P = 0.5; assign y = P;    § syntax           § is not a number
            reg r [0:1];                        § unsupported      § a memory
            assign y = f(a);                    § unsupported      § function calls
            and g [1:0] (y, a, {a, a, b});      § wrong-width      § this has 3
            assign y = a + b;                   § unsupported      § '+' is arithmetic
            \\$add u (.Y(y));                   § unsupported      § word-level
            `include "more.v"                   § unsupported      § iverilog -E
            NAND2 u (.Y(y), .A(a), .B(b));      § unknown-cell     § 'NAND2' has no model; give the library
            \\$_NOT_ u (.Y(y), .I(a));          § no-such-port     § it has A, Y
            \\$_NOT_ u (y, a);                  § unsupported      § connect them by name
            \\$_NOT_ u [2:0] (.Y(y), .A({a, b})); § wrong-width     § 2 bits to an array that takes 1 or 3
            wire [1:0] w; assign y = w[2];      § wrong-width      § bit 2 is not a part of 'w'
            and (y, a, b), (y, b, a);           § driven-twice     § 'y' is driven twice
            and (y, a, b, c);                   § undefined-signal § 'c'
            and (y, a, b) or                    § syntax           § expected ';'
            assign y = {a, {0{b}}};             § unsupported      § must be 1 or more
            assign y = ^{2{a}, b};              § syntax           § expected '}'
            assign y = 2'b12;                   § syntax           § is not a number
            /* open                             § syntax           § never closed
            m inner (a, b, y);                  § loop             § contains itself
            wire [65536:0] w;                   § limit            § 65,536 bits
            assign y = {999999999{a}};          § limit            § 65,536 bits
            """)
    void refusesByNameAndLineWithTheRemedy(String items, String code, String message) {
        Netlist netlist = body(items);
        assertThat(Texts.problems(netlist)).containsExactly("2 error " + code);
        assertThat(netlist.problems().get(0).message()).contains(message);
    }

    @Test
    void anAnnotationInADeadBranchIsNotObeyed() {
        Netlist netlist = body("`ifdef NEVER¶// #@ constrain a = 0¶`else¶// #@ constrain b = 1¶`endif¶or (y, a, b);");
        assertThat(netlist.soundAnnotations(Annotation.Constrain.class))
                .extracting(line -> line.signal().text())
                .containsExactly("b");
    }

    @Test
    void anOpenOrMisfittingPortOfAModuleGetsAWarning() {
        Netlist netlist = verilog("""
                module either (input i, j, output o); or (o, i, j); endmodule
                module m (input [1:0] a, output y);
                  either u (
                    .i(a), .o(y));
                endmodule
                module testbench; m dut (); initial $finish; endmodule""");
        assertThat(Texts.problems(netlist))
                .containsExactly("2 warning unused-input", "3 warning tied-off", "4 warning wrong-width");
        assertThat(Texts.truthTable(netlist)).isEqualTo("0 1 0 1");
    }

    @Test
    void theTopModulesPortsMayBeExpressions() {
        Netlist netlist =
                verilog("module m (.a({lo, hi}), .y(n)); input hi, lo; output n; and (n, hi, ~lo); endmodule");
        assertThat(netlist.ports().vectorName(0)).isEqualTo("a[1]");
        assertThat(netlist.ports().responseName(0)).isEqualTo("y");
        assertThat(Texts.truthTable(netlist)).isEqualTo("0 1 0 0");
    }

    @ParameterizedTest
    @CsvSource({"trireg, nc, 1", "wire, nc, 0", "trireg, c, 0", "trireg, d, 0"})
    void onlyTwoSwitchesThatHoldChargeOnOppositeLevelsAreAFlipFlop(String storage, String first, int flipFlops) {
        Netlist netlist = verilog("module dff (c, q, d); input c, d; output q; " + storage + " m, s; not (nc, c);"
                + " nmos (m, d, " + first + "); not (mn, m); nmos (s, mn, c); not (q, s); endmodule"
                + " module m (input k, a, output y); dff u (k, y, a); endmodule");
        assertThat(netlist.ports().flipFlopCount()).isEqualTo(flipFlops);
        assertThat(netlist.problems())
                .hasSize(1 - flipFlops)
                .allMatch(problem -> problem.message().contains("transistor"));
        if (flipFlops == 1) {
            assertThat(Texts.definitions(netlist)).contains("y=DFF(a)");
            assertThat(netlist.flipFlops().get(0).clock()).isEqualTo(new Hardware.Level("k", true));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"`define A `A¶assign y = `A;", "parameter N = 0; m #(N + 1) u (a, b, y);"})
    void refusesWhatExpandsWithoutEnd(String items) {
        assertThat(body(items).problems()).extracting(Problem::code).containsExactly("limit");
    }

    @Test
    void choosesTheTopModuleOrAsks() {
        String two =
                "module p (input a, output y); buf (y, a); endmodule %s module q (input a, output y); not (y, a); endmodule";
        assertThat(verilog(two.replace("%s", "")).problems().get(0).message()).contains("p, q; choose with --top");
        assertThat(Texts.truthTable(verilog(two.replace("%s", "(* top = 1 *)"))))
                .isEqualTo("1 0");
        assertThat(Texts.truthTable(Texts.read("q.v", two.replace("%s", "")))).isEqualTo("1 0");
        SourceText source = new SourceText("q.v", two.replace("%s", "module rtl (input a); integer i; endmodule"));
        assertThat(Texts.truthTable(new NetlistReader(List.of(), "p", List.of()).read(source)))
                .isEqualTo("0 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "~", "{", "a ? a : ", "a == ", "a ~^ a ^ "})
    void refusesNestingBeyondTheLimit(String opening) {
        assertThat(Texts.problems(body("assign y = " + opening.repeat(100_000) + "a;")))
                .containsExactly("2 error limit");
    }

    @ParameterizedTest
    @CsvSource({"60, 2, flattened design is larger", "300, 1, hierarchy is deeper"})
    void refusesASmallFileThatUnfoldsBeyondTheLimits(int levels, int copies, String message) {
        StringBuilder text = new StringBuilder("module m0 (input a); buf (b, a); endmodule\n");
        for (int level = 1; level <= levels; level++) {
            text.append("module m" + level + " (input a);" + (" m" + (level - 1) + " u (a);").repeat(copies)
                    + " endmodule\n");
        }
        assertThat(verilog(text.toString()).problems())
                .singleElement()
                .asString()
                .contains(message);
    }
}
