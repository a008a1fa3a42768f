package faultline.grammar.verilog;

import faultline.grammar.parser.VerilogLexer;
import faultline.grammar.parser.VerilogParser;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import java.util.List;
import java.util.Objects;
import org.antlr.v4.runtime.Token;

/** Says why the grammar does not accept a statement: it is Verilog but no netlist, or it is mistyped. */
final class SyntaxMessages {
    static final String UNSUPPORTED = "unsupported";

    private SyntaxMessages() {}

    static InputException needsSynthesis(Span place, String cause) {
        return new InputException(
                place, UNSUPPORTED, cause + "; synthesise the design to gates first (Yosys: synth; write_verilog)");
    }

    static InputException behavioural(Span keyword) {
        String what = keyword.text().startsWith("always")
                ? "an 'always' block that is no plain flip-flop or latch"
                : Phrases.quote(keyword.text());
        return needsSynthesis(keyword, what + " is behavioural code");
    }

    static InputException transistor(Span place) {
        return new InputException(
                place,
                UNSUPPORTED,
                Phrases.quote(place.text()) + " works as a transistor; replace it with gates or tri-state buffers");
    }

    static InputException explain(SyntaxError error) {
        Span place = error.span();
        String found = error.isAtEnd() ? "" : place.text();
        int type = error.found().getType();
        List<Token> before = error.before();
        Token first = before.isEmpty() ? error.found() : before.get(0);
        boolean afterName = error.previousType() == VerilogLexer.NAME;
        if (type == VerilogLexer.UNCLOSED) {
            String what = found.isEmpty() ? "an `ifdef" : found.equals("/*") ? "the comment" : "the attribute";
            return SyntaxError.at(place, what + " is never closed");
        } else if (type == VerilogLexer.DIRECTIVE) {
            return new InputException(
                    place,
                    UNSUPPORTED,
                    Phrases.quote(found)
                            + " is not supported; expand includes and macros first (iverilog -E), or join the files into one");
        } else if (type == VerilogLexer.PRIMITIVE) {
            return new InputException(
                    place,
                    UNSUPPORTED,
                    "a user-defined primitive is not supported; describe the cell that uses it with --liberty FILE");
        } else if (type == VerilogLexer.TRI_STATE) {
            return transistor(place);
        } else if (first.getType() == VerilogLexer.ALWAYS
                && (before.size() < 3
                        || error.allowed().contains(VerilogLexer.EDGE)
                        || before.stream().noneMatch(token -> token.getType() == VerilogLexer.EDGE))) {
            return behavioural(place.source().span(first.getStartIndex(), first.getStopIndex() + 1));
        } else if (type == VerilogLexer.BEHAVIOURAL
                || (before.isEmpty() && found.matches("if|integer|real"))
                || (!error.isAtEnd() && error.allowed().contains(VerilogLexer.BEGIN))) {
            return behavioural(place);
        } else if (found.equals(".") && first.getText().equals("defparam")) {
            return needsSynthesis(place, "a defparam reaches only into an instance of its own module");
        } else if (found.equals("[") && afterName) {
            return needsSynthesis(place, "a memory is behavioural code");
        } else if (found.matches("[(.]") && afterName && first.getText().equals("assign")) {
            return needsSynthesis(place, "function calls and hierarchical names are behavioural code");
        }
        String instead = error.isAtEnd() ? "the statement ends" : "found " + Phrases.quote(found);
        return SyntaxError.at(place, "expected " + expectation(error) + ", but " + instead);
    }

    private static String expectation(SyntaxError error) {
        if (error.before().isEmpty()) {
            return "a declaration, an instance, 'assign' or 'endmodule'";
        } else if (error.allowed().contains(VerilogLexer.NUMBER)) {
            return "a net or a constant";
        }
        return Phrases.alternatives(error.allowed().toList().stream()
                .map(type -> type == VerilogLexer.NAME ? "a name" : VerilogParser.VOCABULARY.getLiteralName(type))
                .filter(Objects::nonNull)
                .toList());
    }
}
