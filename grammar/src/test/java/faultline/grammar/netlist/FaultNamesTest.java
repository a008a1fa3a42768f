package faultline.grammar.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faultline.grammar.annotation.Terms;
import faultline.grammar.patterns.FaultListReader;
import faultline.grammar.testing.Texts;
import faultline.grammar.text.SourceText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultNamesTest {
    private static final List<String> NAMES = List.of(
            "a", "16", "u1/n3", "x/0", "/1", "a->b", "-", ">", "b-", "OUTPUT", "output", "DFF", "test", "{c}", "d|e",
            "say\"so", "*f", "\\g", "<b>", "-1+1", "a*/b", "é😀", "a_PO");

    private static String respelled(Netlist netlist, String fault) {
        return netlist.faultNames().spell(netlist.faultNames().resolve(Terms.faultArgument(Texts.span(fault))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            n /1                ; n/1
            a->n/0              ; a/0
            n->y /1             ; n->y/1
            n->output/0         ; n->OUTPUT/0
            n->n_PO/0           ; n->OUTPUT/0
            n->q/0              ; n->q/0
            q->z(2)/1           ; q->z(2)/1
            z->OUTPUT(2)/1      ; z->OUTPUT(2)/1
            a/0,b/1             ; {a/0, b/1}
            {pair, a/0, y/1}    ; {a/0, b/1, y/1}
            """)
    void readsEveryForm(String typed, String spelled) {
        Netlist netlist = Texts.bench(Texts.SMALL + "z = AND(q, q)\nOUTPUT(z)\nOUTPUT(z)\n#@ fault pair = {a/0, b/1}");
        assertThat(respelled(netlist, typed)).isEqualTo(spelled);
    }

    @Test
    void anAmbiguousBranchListsTheChoices() {
        Netlist netlist = Texts.bench("INPUT(a)\nOUTPUT(y)\ny = AND(a, a)");
        assertThatThrownBy(() -> respelled(netlist, "a->y/0")).hasMessageContaining("choose from y(1), y(2)");
    }

    @Test
    void reportsUseOriginalNames() {
        Netlist netlist = Texts.bench(Texts.SMALL + "#@ name n = \"n(1)\"\n#@ name y = \"b\"");
        assertThat(respelled(netlist, "n->y/0")).isEqualTo("\"n(1)\"->y/0");
        assertThat(respelled(netlist, "\"n(1)\"/0")).isEqualTo("\"n(1)\"/0");
        assertThat(netlist.ports().responseName(1)).isEqualTo("\"n(1)\"");
    }

    @Property(tries = 200, seed = "1")
    void spellingAFaultAndReadingItBackIsTheIdentity(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        StringBuilder text = new StringBuilder("INPUT(" + names.get(0) + ")\n");
        for (int gate = 1; gate < 8; gate++) {
            text.append(random.ints(3, 0, gate)
                    .mapToObj(names::get)
                    .collect(Collectors.joining(", ", names.get(gate) + " = AND(", ")\n")));
            text.append("OUTPUT(" + names.get(random.nextInt(gate + 1)) + ")\n");
        }
        Netlist netlist = Texts.bench(text.toString());
        assertThat(netlist.hasCircuit()).isTrue();
        for (Site site : Texts.sites(netlist)) {
            List<Defect> fault = List.of(new StuckSite(site, random.nextBoolean()));
            String spelled = netlist.faultNames().spell(fault);
            assertThat(netlist.faultNames().resolve(Terms.faultArgument(Texts.span(spelled))))
                    .as(spelled)
                    .isEqualTo(fault);
            assertThat(FaultListReader.read(new SourceText("test.flt", spelled), netlist))
                    .as(spelled)
                    .containsExactly(fault);
        }
    }
}
