package faultline.grammar.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.testing.Texts;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What placing and routing adds to a netlist: supplies, and cells without logic. */
class LayoutTest {
    private static final String LIBRARY = """
            library (l) {
              cell (NOT) {
                pg_pin (HI) { pg_type : primary_power; } pg_pin (LO) { pg_type : primary_ground; }
                pg_pin (VNB) { pg_type : nwell; } pg_pin (BODY) { pg_type : nwell; }
                pin (I) { direction : input; } pin (O) { direction : output; function : "!I"; }
              }
              cell (OLD_NOT) {
                pin (I, VCC) { direction : input; } pin (GND) { direction : inout; }
                pin (O) { direction : output; function : "!I"; }
              }
              cell (DIODE) { pin (I) { direction : input; } }
              cell (POWER_PAD) { pin (PAD) { direction : output; } }
            }""";

    private static Netlist chip(String direction, String cells) {
        return Texts.read(
                "chip.v",
                "module chip (" + direction + " up, down, input a, output y);\n" + cells + "\nendmodule",
                LIBRARY);
    }

    private static List<String> supplies(Netlist netlist) {
        return netlist.supplies().entrySet().stream()
                .map(supply -> netlist.name(supply.getKey()) + "=" + (supply.getValue() ? 1 : 0))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NOT u (.I(a), .O(y), .HI(up), .LO(down));",
                "NOT u (.I(a), .O(y), .BODY(up), .VNB(down));",
                "NOT u (.I(a), .O(y), .VNW(up), .VPW(down), .VPB());",
                "NOT u (.I(a), .O(y), .HI(up), .LO(down), .ANY_WELL(up));",
                "OLD_NOT u (.I(a), .O(y), .VCC(up), .GND(down));",
                "not (y, a); TAP t (.VPWR(up), .VGND(down));",
                "NOT u (.I(a), .O(y), .HI(up), .LO(down)); FILL f [99:0] (up, down); POWER_PAD p (.PAD(up));",
                "NOT u (.I(a), .O(y), .HI(up), .LO(down)); DIODE d (.I(y)); ANTENNA e (.A(a), .P(up)), f (.A(y));",
                "wire rail = up; NOT u (.I(a), .O(y), .HI(rail), .LO(down)); DECAP c (.VDD(1'b1), .VSS(1'b0));"
            })
    void suppliesAreKnownByWhatTheyFeedAndLayoutCellsChangeNothing(String cells) {
        Netlist inputs = chip("input", cells);
        assertThat(inputs.problems()).isEmpty();
        assertThat(supplies(inputs)).containsExactly("up=1", "down=0");
        assertThat(inputs.hasNoFaults(inputs.signal("up"))).isTrue();
        assertThat(Texts.definitions(inputs)).containsExactly("up=INPUT()", "down=INPUT()", "a=INPUT()", "y=NOT(a)");

        Netlist inouts = chip("inout", cells);
        assertThat(inouts.problems()).isEmpty();
        assertThat(inouts.hardware().orElseThrow().supplies())
                .containsEntry("up", true)
                .containsEntry("down", false);
        assertThat(Texts.definitions(inouts)).containsExactly("a=INPUT()", "y=NOT(a)");
    }

    @Test
    void logicThatIsTiedToASupplySeesItsLevel() {
        String cells = "NOT u (.I(down), .O(one), .HI(up), .LO(down)); and (y, a, one, up);";
        assertThat(Texts.truthTable(chip("inout", cells))).isEqualTo("0 1");
        Netlist inputs = chip("input", cells);
        assertThat(supplies(inputs)).containsExactly("up=1", "down=0");
        assertThat(inputs.hasNoFaults(inputs.signal("up"))).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NOT u (.I(a), .O(y), .VNW(a));                             | 2 error no-such-port
            NOT u (.I(a), .O(y), .J(1'b1));                            | 2 error no-such-port
            TIE t (.HI(n), .VDD(up), .VSS(down)); and (y, a, n);       | 2 warning black-box
            not (y, a); SENSOR s (.P(a), .N(y), .VDD(up), .VSS(down)); | 2 warning black-box
            NOT u (.I(a), .O(y), .HI(up), .LO(up));                    | 2 warning supply
            """)
    void whatMayBeLogicIsNotPassedOver(String cells, String problem) {
        assertThat(Texts.problems(chip("inout", cells))).containsExactly(problem);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "MIXER m (.IN(a), .OUT(y), .VDD(up));", "MIXER m (.IN(a), .OUT(n)); assign y = 1'b0;"})
    void aDesignWithoutLogicHasNothingToTest(String cells) {
        assertThat(chip("input", cells).problems().get(0)).asString().contains("error: there is nothing to test");
    }

    @Test
    void anOutputThatNothingDrivesFloats() {
        Netlist netlist = Texts.read("m.v", "module m (input a, output y, z);\nnot (y, a); endmodule");
        assertThat(Texts.problems(netlist)).containsExactly("1 warning tied-off");
        assertThat(netlist.hardware().orElseThrow().floatingOutputs()).containsExactly("z");
    }
}
