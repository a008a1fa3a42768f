package faultline.server.schematic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.server.editor.Fixture;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchematicTest {
    @Test
    void aConeHoldsWhatFeedsTheSignalAndMarksWhatItFeeds() {
        Netlist netlist = read(Fixture.HALF_ADDER);
        Picture picture = picture(netlist, View.cone(netlist, netlist.signal("notBoth"), 200));

        assertThat(picture.signals("element")).containsExactly("a", "b", "carry", "notBoth", "carry");
        assertThat(picture.signals("focus")).containsExactly("notBoth");
        assertThat(picture.signals("marker")).containsExactly("notBoth");
    }

    @Test
    void anInputGetsItsFanOutAndAFlipFlopWhatItCaptures() {
        Netlist netlist = read("INPUT(a)\nOUTPUT(y)\nq = DFF(d)\nd = XOR(a, q)\ny = NOT(q)\n");

        assertThat(draw(netlist, View.cone(netlist, netlist.signal("a"), 200)).title())
                .isEqualTo("Fan-out cone of a");
        assertThat(picture(netlist, View.cone(netlist, netlist.signal("q"), 200))
                        .texts())
                .contains("DFF(q)", "d", "Q", "D")
                .doesNotContain("y");
    }

    @Test
    void aLongConeIsCutOffAndExpandsAtItsMarker() {
        Netlist netlist = chain(200_000);
        View view = View.cone(netlist, netlist.signal("n200000"), 10);

        assertThat(draw(netlist, view).notes()).singleElement().asString().startsWith("Cut off at 10 of 200000 gates");
        assertThat(picture(netlist, view).signals("marker")).containsExactly("n199990");
        View expanded = view.expandedBy(List.of(new View.Expansion(netlist.signal("n199990"), false)));
        assertThat(picture(netlist, expanded).signals("marker")).containsExactly("n199978");
    }

    @Test
    void theLargestPictureIsLaidOutHoweverDeep() {
        Netlist netlist = chain(2 * View.MOST_GATES);

        assertThat(draw(netlist, View.circuit(Integer.MAX_VALUE)).gateCount()).isEqualTo(View.MOST_GATES);
    }

    @Test
    void aVeryWideGateSaysHowManyPinsAreLeftOut() {
        List<String> inputs = IntStream.range(0, 100).mapToObj(i -> "i" + i).toList();
        Netlist netlist =
                read(inputs.stream().map(name -> "INPUT(" + name + ")\n").collect(Collectors.joining())
                        + "OUTPUT(y)\ny = AND(" + String.join(", ", inputs) + ")\n");

        assertThat(picture(netlist, View.circuit(200)).texts())
                .contains("i23", "+76")
                .doesNotContain("i24");
    }

    @Test
    void namesStayText() {
        String name = "<script>&\"'\uFFFE";
        Picture picture = picture(read("INPUT(" + name + ")\nOUTPUT(y)\ny = NOT(" + name + ")\n"), View.circuit(200));

        assertThat(picture.texts()).contains("<script>&\"'\uFFFD");
        assertThat(picture.tags()).isSubsetOf("rect", "g", "title", "path", "circle", "text", "tspan");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y = AND(a,",
                "y = NOD(a, a)",
                "y = AND(y, a)",
                "y = OR(x, a)\nx = NOT(y)",
                "y = NOT(ghost)",
                "y = DFF()",
                "y = MUX(a)"
            })
    void aNetlistWithErrorsIsStillDrawn(String line) {
        Netlist netlist = read("INPUT(a)\nOUTPUT(y)\n" + line + "\n");
        for (View view : List.of(View.circuit(200), View.cone(netlist, netlist.signal("y"), 200))) {
            assertThat(picture(netlist, view).signals("element")).contains("y");
            assertThat(draw(netlist, view).notes()).contains("Values wait for the netlist's errors to be fixed.");
        }
    }

    @Test
    void stopsWhenAsked() {
        assertThatThrownBy(() -> new Schematic(read(Fixture.HALF_ADDER), View.circuit(200), Overlay.NONE, () -> true))
                .isInstanceOf(CancellationException.class);
    }

    private static Netlist chain(int gates) {
        return read(IntStream.rangeClosed(1, gates)
                .mapToObj(i -> "n" + i + " = NOT(n" + (i - 1) + ")\n")
                .collect(Collectors.joining("", "INPUT(n0)\nOUTPUT(n" + gates + ")\n", "")));
    }

    private static Picture picture(Netlist netlist, View view) {
        return new Picture(draw(netlist, view).drawing());
    }

    private static Schematic draw(Netlist netlist, View view) {
        return new Schematic(netlist, view, Overlay.NONE, () -> false);
    }

    private static Netlist read(String text) {
        return BenchReader.read(new SourceText("test.bench", text));
    }
}
