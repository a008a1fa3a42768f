package faultline.grammar.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.netlist.DesignText;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.ModuleText;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.testing.Texts;
import faultline.grammar.text.Word;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The design as it is written stays within reach of the flat netlist, also while the text has errors. */
class KeptDesignTest {
    private static final String DESIGN = """
            module leaf (input i, j, output o);
              wire n, m;
              \\$_AND_ cell_ (.A(i), .B( j ), .Y(n));
              FILL filler ();
              assign m = ~n;
              or gate (o, m, n);
            endmodule
            module top (input [1:0] a, output [1:0] y, output z);
              leaf u [1:0] (.i(a), .j(a[0]), .o(y));
              assign z = &a;
            endmodule
            """;

    private final Netlist netlist = Texts.read("top.v", DESIGN);
    private final DesignText written = netlist.hardware().orElseThrow().written();

    @Test
    void eachSignalLeadsToTheInstanceThatDefinesIt() {
        Instance cell = written.owners().get("u[1]/n");
        assertThat(cell.fullName()).isEqualTo("u[1]/cell_");
        assertThat(cell.text().type().text()).isEqualTo("$_AND_");
        assertThat(cell.text().span().text()).isEqualTo("\\$_AND_ cell_ (.A(i), .B( j ), .Y(n))");
        assertThat(cell.nets())
                .containsEntry("A", "a[1]")
                .containsEntry("B", "a[0]")
                .containsEntry("Y", "u[1]/n");
        assertThat(written.owners().get("u[0]/m").text().type().text()).isEqualTo("leaf");
        assertThat(written.owners()).doesNotContainKey("z");
        assertThat(written.instances())
                .extracting(Instance::fullName)
                .containsExactly("u[1]", "u[0]", "u[1]/cell_", "u[1]/gate", "u[0]/cell_", "u[0]/gate");
    }

    @ParameterizedTest
    @CsvSource({"u[1]/n, 1, .B( j ), j", "y[0], 0, m, m", "y[0], 1, n, n"})
    void eachPinLeadsToItsPlace(String gate, int pin, String connection, String net) {
        assertThat(written.pinOf(netlist, new Load.Pin(netlist.signal(gate), pin)))
                .hasValueSatisfying(place -> {
                    assertThat(place.span().text()).isEqualTo(connection);
                    assertThat(place.net().text()).isEqualTo(net);
                });
        assertThat(written.pinOf(netlist, new Load.Pin(netlist.signal("u[0]/m"), 0)))
                .isEmpty();
    }

    @Test
    void eachModuleKeepsItsPlacesAndAllOfItsInstances() {
        ModuleText leaf = written.modules().get(0);
        assertThat(leaf.header().text()).isEqualTo("module leaf (input i, j, output o);");
        assertThat(leaf.end().line()).isEqualTo(6);
        assertThat(leaf.nets()).extracting(Word::text).containsExactly("i", "j", "o", "n", "m");
        assertThat(leaf.instances())
                .extracting(instance -> instance.name().text())
                .containsExactly("cell_", "filler", "gate");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .B( j )    | .B( j       | 3 error syntax
            .Y(n));    | .Y(n))      | 4 error syntax
            .Y(n));    | .Y(n), .C(  | 4 error syntax
            .Y(n)      | .Z(n)       | 3 error no-such-port
            assign m = | assign m m  | 5 error syntax
            wire n, m; | wire n, m   | 3 error syntax
            ~n;        | ~n          | 6 error syntax
            .j(a[0])   | .j(a[2])    | 9 error wrong-width
            """)
    void anErrorCostsOneStatement(String right, String mistyped, String problem) {
        Netlist broken =
                Texts.read("top.v", DESIGN.replace(right, mistyped).replace("module top", "(* top *) module top"));
        assertThat(Texts.problems(broken)).containsExactly(problem);
        assertThat(broken.hasCircuit()).isFalse();
        assertThat(Texts.definitions(broken)).contains("z=AND(a[0],a[1])");
        assertThat(broken.hardware().orElseThrow().written().modules().get(0).instances())
                .extracting(instance -> instance.name().text())
                .contains("filler", "gate");
    }

    @Test
    void eachErrorIsReportedOnceAndHidesNoOther() {
        Netlist broken = Texts.read("m.v", """
                module m (a, y, z);
                  input a; output y, z;
                  wire [1:0 w;
                  not (w[0], a);
                  and (y, w[0] a);
                  or (z, y, misspelt);
                endmodule""");
        assertThat(Texts.problems(broken))
                .containsExactly("3 error syntax", "5 error syntax", "6 error undefined-signal");
    }
}
