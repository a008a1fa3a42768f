package faultline.grammar.verilog;

import faultline.grammar.parser.VerilogLexer;
import faultline.grammar.parser.VerilogParser;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** Cuts the tokens into statements: at a semicolon outside any block, and where a module begins or ends. */
final class StatementSplitter {
    private final Preprocessor tokens;
    private final List<Token> statement = new ArrayList<>();
    private CommonToken ahead;

    StatementSplitter(Preprocessor tokens) {
        this.tokens = tokens;
        ahead = tokens.next();
    }

    boolean atEnd() {
        return ahead.getType() == Token.EOF;
    }

    List<Token> next() {
        statement.clear();
        int depth = 0;
        int type;
        do {
            type = take();
            if (type == VerilogLexer.BEGIN || type == VerilogLexer.SPECIFY) {
                depth++;
            } else if (type == VerilogLexer.END || type == VerilogLexer.END_SPECIFY) {
                depth--;
            } else if (type == VerilogLexer.END_MODULE && ahead.getType() == VerilogLexer.COLON) {
                take();
                take();
            }
        } while (!endsAfter(type, depth));
        return new ArrayList<>(statement);
    }

    private boolean endsAfter(int type, int depth) {
        return switch (ahead.getType()) {
            case Token.EOF, VerilogLexer.MODULE, VerilogLexer.END_MODULE, VerilogLexer.PRIMITIVE, VerilogLexer.ALWAYS ->
                true;
            default ->
                switch (type) {
                    case VerilogLexer.SEMICOLON, VerilogLexer.END, VerilogLexer.END_SPECIFY ->
                        depth <= 0 && ahead.getType() != VerilogLexer.ELSE;
                    default -> type == VerilogLexer.END_MODULE;
                };
        };
    }

    private int take() {
        CommonToken token = ahead;
        if (token.getType() == VerilogLexer.NAME) {
            String name = token.getText();
            boolean opens = statement.isEmpty();
            if (name.equals("logic")
                    && (opens || statement.get(statement.size() - 1).getType() == VerilogLexer.DIRECTION)) {
                token.setType(VerilogParser.LOGIC);
            } else if (opens && name.startsWith("always_") && name.matches("always_(ff|comb|latch)")) {
                token.setType(VerilogLexer.ALWAYS);
            } else if (Identifiers.isKeyword(name)) {
                token.setType(VerilogParser.RESERVED);
            }
            token.setText(name.charAt(0) == '\\' ? name.substring(1) : name);
        }
        if (!atEnd()) {
            statement.add(token);
            ahead = tokens.next();
        }
        return token.getType();
    }
}
