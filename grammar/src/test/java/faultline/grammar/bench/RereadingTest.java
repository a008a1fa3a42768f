package faultline.grammar.bench;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextChange;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Reading with the help of an earlier version gives what reading from scratch does. */
class RereadingTest {
    private static final List<String> TYPED = List.of(
            "",
            "",
            "(",
            ")",
            ",",
            "=",
            " ",
            "\n",
            "\r",
            "\r\n",
            "#",
            "x",
            "7",
            "g1",
            "vdd",
            " #@ mask g2",
            "\nINPUT(",
            "\nn = NOT(g1)",
            "\ng3 = AND(g1,\n",
            "\n#@ name g2 = \"old\"\n#@ redundant old/0\n");

    @Property(tries = 150, seed = "1")
    void afterAnyEdits(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String text = netlist(random);
        Netlist earlier = BenchReader.read(new SourceText("n", text));
        for (int edit = 0; edit < 25; edit++) {
            int start = random.nextInt(text.length() + 1);
            int end = Math.min(text.length(), start + List.of(0, 0, 1, 2, 30).get(random.nextInt(5)));
            text = text.substring(0, start) + TYPED.get(random.nextInt(TYPED.size())) + text.substring(end);
            SourceText source = new SourceText("n", text);
            List<Object> earlierFacts = facts(earlier);
            Netlist reread = BenchReader.read(source, earlier);
            assertThat(facts(reread)).isEqualTo(facts(BenchReader.read(source)));
            assertThat(facts(earlier)).isEqualTo(earlierFacts);
            // An editor skips versions while keys come quickly.
            earlier = random.nextInt(4) == 0 ? earlier : reread;
        }
    }

    @Property(tries = 200, seed = "1")
    void aChangeIsTheShortestThatExplainsTheTexts(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String head = letters(random);
        String tail = letters(random);
        String longer = head + "<" + letters(random) + ">" + tail;
        assertThat(TextChange.between(head + tail, longer))
                .isEqualTo(new TextChange(head.length(), head.length(), longer.length() - tail.length()));
        assertThat(TextChange.between(head + tail, head))
                .isEqualTo(new TextChange(head.length(), head.length() + tail.length(), head.length()));
    }

    private static String letters(SplittableRandom random) {
        return "a".repeat(random.nextInt(10_000)) + (random.nextBoolean() ? "b" : "") + "a".repeat(random.nextInt(50));
    }

    private static String netlist(SplittableRandom random) {
        List<String> forms = List.of(
                "g%d = AND(g%d, g%d)",
                "g%d = XOR(g%d,g%d) # a comment",
                "  g%d = LUT 0x6 ( g%d, g%d )  ",
                "g%d = OR(g%d,\n  g%d)",
                "g%d = DFF(g%d)\nOUTPUT(g%d)");
        return "INPUT(g0)\n"
                + IntStream.range(1, 10 + random.nextInt(70))
                        .mapToObj(gate -> String.format(
                                forms.get(random.nextInt(forms.size())) + "\n", gate, gate - 1, random.nextInt(gate)))
                        .collect(Collectors.joining());
    }

    private static List<Object> facts(Netlist netlist) {
        return List.of(
                List.copyOf(netlist.statements()),
                netlist.problems(),
                netlist.soundAnnotations(),
                IntStream.range(0, 80)
                        .mapToObj(gate -> netlist.signal("g" + gate))
                        .toList(),
                IntStream.range(0, netlist.signalCount())
                        .mapToObj(signal -> List.of(
                                netlist.definition(signal),
                                netlist.signal(netlist.name(signal)),
                                netlist.originalName(signal),
                                netlist.level(signal),
                                IntStream.range(0, netlist.pinCount(signal))
                                        .mapToObj(pin -> netlist.pinSource(signal, pin))
                                        .toList()))
                        .toList());
    }
}
