package faultline.server.editor;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.text.SourceText;
import faultline.server.editor.formatting.Folding;
import faultline.server.editor.formatting.Highlighting;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.Outline;
import faultline.server.editor.symbols.OutlineEntry;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StructureViewsTest {
    private static final String TEXT = """
            # a register
            # with a test
            INPUT(a)
            input(b)
            OUTPUT(q)
            q = DFF(d) # the state
            d = and(a,
                    b)

            #@ fault f = a->d/1
            #@ test t = 01X -> (q=0) detects f # why
            """;

    private final Fixture fixture = Fixture.of(TEXT);

    @Test
    void outlinesRunsOfOneKind() {
        assertThat(Outline.of(fixture.snapshot()))
                .map(group -> group.name()
                        + group.children().stream().map(OutlineEntry::name).toList())
                .containsExactly("Inputs[a, b]", "Outputs[q]", "Gates[q, d]", "Faults[f]", "Tests[t]");
    }

    @Test
    void leavesTheGatesOfAHugeNetlistToTheSearch() {
        Snapshot huge = Fixture.of("INPUT(g0)\n"
                        + IntStream.range(0, Outline.MOST_ENTRIES)
                                .mapToObj(i -> "g" + (i + 1) + " = NOT(g" + i + ")\n")
                                .collect(Collectors.joining()))
                .snapshot();
        assertThat(Outline.of(huge)).map(OutlineEntry::name).containsExactly("Inputs");
        assertThat(Outline.search(huge, "G499", 3)).map(OutlineEntry::name).containsExactly("g499", "g4990", "g4991");
    }

    @Test
    void foldsRunsAndWrappedStatements() {
        assertThat(Folding.of(fixture.snapshot()))
                .map(fold -> fold.firstLine() + "-" + fold.lastLine() + (fold.isComment() ? "#" : ""))
                .containsExactly("0-1#", "2-3", "5-7", "6-7", "9-10");
    }

    @Test
    void coloursEachWordByWhatItIs() {
        SourceText source = fixture.snapshot().source();
        assertThat(Highlighting.of(fixture.snapshot(), source.span(source.lineStart(5), TEXT.length())).stream()
                        .map(token -> token.span().text() + ":" + token.colour())
                        .collect(Collectors.joining(" ")))
                .isEqualTo("q:FLIP_FLOP DFF:GATE_TYPE d:SIGNAL # the state:COMMENT d:SIGNAL and:GATE_TYPE a:INPUT"
                        + " b:INPUT #@:KEYWORD fault:KEYWORD f:FAULT a:INPUT d:SIGNAL /1:BITS #@:KEYWORD test:KEYWORD"
                        + " t:TEST 01X:BITS q:FLIP_FLOP 0:BITS detects:KEYWORD f:FAULT # why:COMMENT");
    }
}
