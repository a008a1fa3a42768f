package faultline.server.editor.navigation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faultline.grammar.netlist.Defect;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.server.editor.Fixture;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenameTest {
    private static final String TEXT = "INPUT(a)\nOUTPUT(g)\ng$0 = NOT(a)\n#@ test t = 1 detects g/1, a->g/0\n";

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"u1/n3; u1/n3", "x->y; \"x->y\"", "OUTPUT; \"OUTPUT\"", "a\"b; \"a\"\"b\"", "detects; detects"})
    void quotesTheNewNameWhereAnAnnotationNeedsIt(String name, String inAnnotation) {
        String renamed = rename(TEXT, name);
        assertThat(renamed)
                .isEqualTo("INPUT(a)\nOUTPUT(" + name + ")\n" + name + " = NOT(a)\n#@ test t = 1 detects "
                        + inAnnotation + "/1, a->" + inAnnotation + "/0\n");
        assertThat(Fixture.of(renamed).netlist().problems()).isEmpty();
    }

    @Test
    void dropsQuotesThatAreNoLongerNeeded() {
        assertThat(rename("INPUT(a|b)\n#@ redundant \"a$0|b\"/0", "c")).isEqualTo("INPUT(c)\n#@ redundant c/0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "a; b; a->a_PO/0; b->OUTPUT/0",
                "a; b; {g/1, a->a_PO/0}; {g/1, b->OUTPUT/0}",
                "a; b; a->output/0; b->output/0",
                "a_PO; b; a->a_PO/0; a->a_PO/0",
                "a_PO; b; g->a_PO/0; g->b/0",
                "g; output; {a->output/0, a->g/1}; {a->OUTPUT/0, a->\"output\"/1}"
            })
    void aBranchIntoAnOutputStaysOne(String old, String name, String before, String after) {
        String gates = "INPUT(a)\nOUTPUT(a)\nOUTPUT(g)\nOUTPUT(a_PO)\ng = NOT(a)\na_PO = NOT(g)\n";
        String renamed =
                rename(gates.replace("OUTPUT(" + old + ")", "OUTPUT($0" + old + ")") + "#@ fault f = " + before, name);
        assertThat(renamed).endsWith("#@ fault f = " + after);
        assertThat(sites(renamed)).isEqualTo(sites(gates + "#@ fault f = " + before));
    }

    @Test
    void renamesAPart() {
        assertThat(rename("#@ observe p = 0 -> 1\n#@ diagnosis p$0 = p/0", "die7"))
                .isEqualTo("#@ observe die7 = 0 -> 1\n#@ diagnosis die7 = p/0");
    }

    @Test
    void refusesANameThatWouldChangeTheMeaning() {
        assertThatThrownBy(() -> rename(TEXT, "a")).hasMessage("'a' is already in use");
        assertThatThrownBy(() -> rename(TEXT, "a b")).hasMessageContaining("cannot be a signal's name");
        assertThatThrownBy(() -> rename("#@ test t$0 = 1", "x1")).hasMessageContaining("it reads as a vector");
        assertThatThrownBy(() -> rename("y = NOT(vdd$0)", "one")).isInstanceOf(InputException.class);
    }

    private static String rename(String marked, String name) {
        Fixture fixture = Fixture.of(marked);
        return fixture.after(Rename.edits(fixture.snapshot(), fixture.cursor(), name));
    }

    private static List<Defect> sites(String text) {
        Netlist netlist = Fixture.of(text).netlist();
        return netlist.faultNames()
                .resolve(netlist.annotations().get(0).faults().get(0));
    }
}
