package faultline.server.analysis.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
        assertThatThrownBy(() -> rename("y = NOT(vdd$0)", "one")).isInstanceOf(Refusal.class);
    }

    private static String rename(String marked, String name) {
        Fixture fixture = Fixture.of(marked);
        return fixture.after(Rename.edits(fixture.snapshot(), fixture.cursor(), name));
    }
}
