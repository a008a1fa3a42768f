package faultline.server.editor.navigation;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.editor.Fixture;
import faultline.server.editor.snapshot.Links;
import faultline.server.editor.symbols.Occurrence;
import faultline.server.editor.symbols.OutlineEntry;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NavigationTest {
    @Test
    void findsASignalInEveryKindOfAnnotation() {
        assertThat(occurrences("""
                INPUT(a)
                OUTPUT(q)
                q$0 = DFF(a)
                #@ test t = (a=1, q=0) -> (DFF(q)=1) detects a->q/0, {q/1, q->OUTPUT/0}
                #@ constrain q = 1
                #@ mask q
                #@ chain c = in, q, out
                #@ name q = "q"
                """)).isEqualTo("""
                INPUT(a)
                OUTPUT([q])
                [q] = DFF(a)
                #@ test t = (a=1, [q]=0) -> (DFF([q])=1) detects a->[q]/0, {[q]/1, [q]->OUTPUT/0}
                #@ constrain [q] = 1
                #@ mask [q]
                #@ chain c = in, [q], out
                #@ name [q] = "q"
                """);
    }

    @Test
    void keepsTheKindsOfNamesApart() {
        assertThat(occurrences("""
                INPUT(t)
                #@ fault t = t/0
                #@ test t = 1 detects t
                #@ observe t = t$0 -> 0
                """)).isEqualTo("""
                INPUT(t)
                #@ fault t = t/0
                #@ test [t] = 1 detects t
                #@ observe t = [t] -> 0
                """);
    }

    @Test
    void goesToADefinitionOnABrokenLine() {
        Fixture fixture = Fixture.of("g = AND(a,\ny = NOT(g$0)\n");
        assertThat(fixture.marking(Navigation.definitions(fixture.snapshot(), fixture.cursor()).stream()
                        .map(Occurrence::span)))
                .isEqualTo("[g] = AND(a,\ny = NOT(g)\n");
    }

    @Test
    void knowsASignalByItsOriginalSpelling() {
        assertThat(occurrences("INPUT(a_1)\n#@ name a_1 = \"a 1\"\n#@ redundant \"a $01\"/0"))
                .isEqualTo("INPUT([a_1])\n#@ name [a_1] = \"a 1\"\n#@ redundant [\"a 1\"]/0");
    }

    @Test
    void findsNothingInAComment() {
        assertThat(occurrences("INPUT(a) # a$0")).isEqualTo("INPUT(a) # a");
    }

    @Test
    void showsFanInAndFanOutWithTheirPins() {
        Fixture fixture = Fixture.of("INPUT(a)\ng = AND(a, a$0)\nh = OR(g, a)\n");
        assertThat(FanTree.root(fixture.snapshot(), fixture.cursor()).map(OutlineEntry::detail))
                .contains("INPUT");
        assertThat(FanTree.fanOut(fixture.snapshot(), "a"))
                .map(branch -> branch.entry().name() + branch.pins().size())
                .containsExactly("g2", "h1");
        assertThat(FanTree.fanIn(fixture.snapshot(), "h"))
                .map(branch -> branch.entry().detail())
                .containsExactly("AND(a, a)", "INPUT");
        assertThat(FanTree.fanIn(fixture.snapshot(), "gone")).isEmpty();
    }

    @Test
    void linksTheFilesThatAnnotationsName(@TempDir Path folder) {
        String text = "#@ patterns \"my tests/a.test\"\n#@ observe p from \"p.log\" against \"../b.test\"\n";
        assertThat(Links.of(Fixture.in(Optional.of(folder), text).snapshot()))
                .map(Links.Link::file)
                .containsExactly(
                        folder.resolve("my tests/a.test"), folder.resolve("p.log"), folder.resolveSibling("b.test"));
        assertThat(Links.of(Fixture.of(text).snapshot())).isEmpty();
    }

    private static String occurrences(String marked) {
        Fixture fixture = Fixture.of(marked);
        return fixture.marking(Navigation.occurrences(fixture.snapshot(), fixture.cursor()).stream()
                .map(Occurrence::span));
    }
}
