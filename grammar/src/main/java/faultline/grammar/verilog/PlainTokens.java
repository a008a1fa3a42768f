package faultline.grammar.verilog;

import faultline.grammar.parser.VerilogLexer;
import faultline.grammar.syntax.Fragment;
import faultline.grammar.text.SourceText;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * The grammar's lexer, made quicker for the names and punctuation that nearly all of a netlist is. It remembers the
 * types that the grammar gave to symbols and keywords. All else goes to the grammar every time.
 */
final class PlainTokens extends VerilogLexer {
    private static final char LAST_ASCII = 127;

    private final String text;
    private final int[] typeOfSymbol = new int[LAST_ASCII + 1];
    /** The last word with each hash. Keywords, cells and pins stay here, and a table of all nets would be slower to ask. */
    private final @Nullable Known[] recent = new Known[1 << 10];

    private record Known(String text, int type) {}

    PlainTokens(SourceText source) {
        super(new Fragment(source.span(0, source.text().length())).characters());
        text = source.text();
    }

    @Override
    public Token nextToken() {
        int start = _input.index();
        while (isBlank(at(start))) {
            start++;
        }
        char first = at(start);
        if (isSymbol(first) && at(start + 1) != '*') {
            if (typeOfSymbol[first] == Token.INVALID_TYPE) {
                typeOfSymbol[first] = byGrammar(start).getType();
            }
            return token(typeOfSymbol[first], start, start + 1);
        }
        int end = endOfWord(start);
        return end == start ? byGrammar(start) : word(start, end);
    }

    /** The start itself, unless a whole word in ASCII stands there. */
    private int endOfWord(int start) {
        int end = start + 1;
        if (at(start) == '\\') {
            while (at(end) > ' ' && at(end) < LAST_ASCII) {
                end++;
            }
            return end > start + 1 && isBlank(at(end)) ? end : start;
        } else if (!isLetter(at(start))) {
            return start;
        }
        while (isLetter(at(end)) || (at(end) >= '0' && at(end) <= '9') || at(end) == '$') {
            end++;
        }
        return at(end) <= LAST_ASCII ? end : start;
    }

    private Token word(int start, int end) {
        int slot = 0;
        for (int i = start; i < end; i++) {
            slot = (31 * slot + text.charAt(i)) & (recent.length - 1);
        }
        Known known = recent[slot];
        if (known == null || known.text.length() != end - start || !text.startsWith(known.text, start)) {
            String word = text.substring(start, end);
            Token asked = mayBeKeyword(word) ? byGrammar(start) : null;
            if (asked != null && asked.getStartIndex() != start) {
                // The grammar skips this word.
                return asked;
            }
            known = new Known(word, asked == null ? NAME : asked.getType());
            recent[slot] = known;
        }
        CommonToken token = token(known.type, start, end);
        token.setText(known.text);
        return token;
    }

    private static boolean mayBeKeyword(String word) {
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            if ((c < 'a' || c > 'z') && c != '0' && c != '1') {
                return false;
            }
        }
        return true;
    }

    private Token byGrammar(int start) {
        _input.seek(start);
        return super.nextToken();
    }

    private CommonToken token(int type, int start, int end) {
        _input.seek(end);
        return new CommonToken(_tokenFactorySourcePair, type, DEFAULT_TOKEN_CHANNEL, start, end - 1);
    }

    /** NUL past the end. */
    private char at(int offset) {
        return offset < text.length() ? text.charAt(offset) : '\0';
    }

    /** No longer token begins with one of these, except with a bracket before a star. */
    private static boolean isSymbol(char c) {
        return switch (c) {
            case '(', ')', ',', '.', ';', ':', '[', ']', '{', '}' -> true;
            default -> false;
        };
    }

    private static boolean isBlank(char c) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }

    private static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    }
}
