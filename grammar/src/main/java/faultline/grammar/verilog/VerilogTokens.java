package faultline.grammar.verilog;

import faultline.grammar.parser.VerilogLexer;
import faultline.grammar.syntax.Fragment;
import faultline.grammar.text.Span;
import java.util.List;

/** The words and symbols of a stretch of Verilog, for whoever edits it. */
public final class VerilogTokens {
    private VerilogTokens() {}

    /** Without comments and attributes. Directives are not obeyed, so both branches of an {@code `ifdef} are there. */
    public static List<Span> of(Span span) {
        Fragment fragment = new Fragment(span);
        return new VerilogLexer(fragment.characters())
                .getAllTokens().stream()
                        .filter(token -> token.getType() != VerilogLexer.LINE_COMMENT
                                && token.getType() != VerilogLexer.ATTRIBUTE)
                        .map(fragment::of)
                        .toList();
    }
}
