package faultline.grammar.verilog;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.parser.VerilogLexer;
import faultline.grammar.syntax.Fragment;
import faultline.grammar.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The quick lexer gives exactly the grammar's tokens. */
class PlainTokensTest {
    private static final List<String> PIECES = pieces();

    /** Every symbol and keyword that the grammar spells, every ASCII character, and what joins with its neighbours. */
    private static List<String> pieces() {
        List<String> pieces = new ArrayList<>();
        IntStream.rangeClosed(1, VerilogLexer.VOCABULARY.getMaxTokenType())
                .mapToObj(VerilogLexer.VOCABULARY::getLiteralName)
                .filter(literal -> literal != null)
                .forEach(literal -> pieces.add(literal.substring(1, literal.length() - 1)));
        IntStream.range(0, 128).mapToObj(Character::toString).forEach(pieces::add);
        pieces.addAll(
                List.of("wire|supply0|bufif1|vectored|module|n_1|Aa|BB|\\a[0]|4'h|(*|*)|/*|*/|//|`define |é|\u00A0|😀"
                        .split("\\|", -1)));
        IntStream.range(0, 60).forEach(i -> pieces.add(i % 3 == 0 ? "\n" : " "));
        return pieces;
    }

    @Property(tries = 500, seed = "1")
    void onAnyText(@ForAll long seed) {
        String text = new SplittableRandom(seed)
                .ints(200, 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
        SourceText source = new SourceText("t.v", text);

        assertThat(tokens(new PlainTokens(source)))
                .as(text)
                .isEqualTo(tokens(new VerilogLexer(new Fragment(source.span(0, text.length())).characters())));
    }

    private static List<List<Object>> tokens(VerilogLexer lexer) {
        return lexer.getAllTokens().stream()
                .map(token ->
                        List.<Object>of(token.getType(), token.getStartIndex(), token.getStopIndex(), token.getText()))
                .toList();
    }
}
