package faultline.grammar.verilog;

import faultline.grammar.parser.VerilogParser;
import faultline.grammar.parser.VerilogParser.StatementContext;
import faultline.grammar.syntax.Fragment;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Limits;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;

/**
 * The statement that is being read. A netlist's many statements have few shapes, that is, sequences of token types. So
 * ANTLR parses each shape once, and this class gives the words and places of the present statement for that tree's tokens.
 */
final class StatementText {
    /** A level of nesting takes up to this many of the grammar's rules. */
    private static final int RULES_A_LEVEL = 4;

    private final Fragment file;
    private final Preprocessor preprocessor;
    private final Map<String, StatementContext> treeOfShape = new HashMap<>();
    private List<Token> tokens = List.of();
    private int depth;

    StatementText(SourceText source, Preprocessor preprocessor) {
        this.preprocessor = preprocessor;
        file = new Fragment(source.span(0, source.text().length()));
    }

    /** Makes these tokens the present statement. A syntax error is an {@link InputException}. */
    StatementContext parse(List<Token> statement) {
        tokens = statement;
        char[] shape = new char[tokens.size()];
        for (int i = 0; i < shape.length; i++) {
            shape[i] = (char) tokens.get(i).getType();
        }
        return treeOfShape.computeIfAbsent(new String(shape), key -> parseAfresh());
    }

    private StatementContext parseAfresh() {
        VerilogParser parser = new VerilogParser(new CommonTokenStream(new ListTokenSource(tokens))) {
            @Override
            public Token consume() {
                requireDepth(getContext().depth() / RULES_A_LEVEL, file.of(getCurrentToken()));
                return super.consume();
            }
        };
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        return file.parse(parser, parser::statement, SyntaxMessages::explain);
    }

    List<Token> tokens() {
        return tokens;
    }

    boolean parses(List<Token> statement) {
        try {
            return parse(statement) != null;
        } catch (InputException e) {
            return false;
        }
    }

    /** An escaped name is in the word without its backslash. */
    Word word(Token inTree) {
        Token token = tokens.get(inTree.getTokenIndex());
        return new Word(token.getText(), file.span().source(), token.getStartIndex(), token.getStopIndex() + 1);
    }

    Span span(ParserRuleContext rule) {
        return span(rule.getStart(), rule.getStop());
    }

    Span span(Token first, Token last) {
        return file.between(tokens.get(first.getTokenIndex()), tokens.get(last.getTokenIndex()));
    }

    boolean hasAttribute(Token inTree, String name) {
        return preprocessor.hasAttribute(tokens.get(inTree.getTokenIndex()), name);
    }

    /** Reads something that may hold more of its kind, within the limit on nesting. */
    <T> T nested(ParserRuleContext rule, Supplier<T> inner) {
        try {
            if (++depth > Limits.NESTING) {
                requireDepth(depth, span(rule));
            }
            return inner.get();
        } finally {
            depth--;
        }
    }

    private static void requireDepth(int levels, Span place) {
        if (levels > Limits.NESTING) {
            throw Limits.exceeded(place, "the nesting here is deeper than", Limits.NESTING, "levels");
        }
    }
}
