package faultline.grammar.syntax;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CodePointBuffer;
import org.antlr.v4.runtime.CodePointCharStream;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** A stretch of text that is parsed by itself. Maps ANTLR's tokens back to places in the whole text. */
public record Fragment(Span span) {
    /** One symbol for each UTF-16 unit, so that token offsets are offsets into the string. */
    public CharStream characters() {
        return CodePointCharStream.fromBuffer(
                CodePointBuffer.withChars(CharBuffer.wrap(span.text().toCharArray())));
    }

    public Span of(Token token) {
        return between(token, token);
    }

    public Span of(ParserRuleContext rule) {
        return between(rule.getStart(), rule.getStop());
    }

    public Word word(Token token) {
        Span place = of(token);
        return Word.at(place, place.text());
    }

    /** Runs a rule of the parser. Its first syntax error is thrown as the {@link InputException} that explains it. */
    public <T> T parse(Parser parser, Supplier<T> rule, Function<SyntaxError, InputException> explain) {
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        try {
            return rule.get();
        } catch (ParseCancellationException e) {
            RecognitionException cause = (RecognitionException) Objects.requireNonNull(e.getCause());
            Token found = cause.getOffendingToken();
            List<Token> before = new ArrayList<>();
            for (int i = 0; i < found.getTokenIndex(); i++) {
                before.add(parser.getTokenStream().get(i));
            }
            // The end of the input has no width to underline, so the last token stands for it.
            Token marked = found.getType() == Token.EOF && !before.isEmpty() ? before.get(before.size() - 1) : found;
            throw explain.apply(new SyntaxError(of(marked), before, found, cause.getExpectedTokens()));
        }
    }

    public Span between(Token first, Token last) {
        int start = span.start() + first.getStartIndex();
        return span.source().span(start, Math.max(start, span.start() + last.getStopIndex() + 1));
    }
}
