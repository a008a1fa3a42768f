package faultline.grammar.verilog;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.parser.VerilogLexer;
import faultline.grammar.syntax.Fragment;
import faultline.grammar.text.Characters;
import faultline.grammar.text.SourceText;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** Hands out the tokens that the parser is to see. It obeys directives, and deals with comments and attributes. */
final class Preprocessor {
    private static final List<String> KEPT_ATTRIBUTES = List.of("top", "keep", ModuleReader.ADDED_PORT);
    private static final Pattern STRINGS_AND_SYMBOLS = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|\\W");

    private final SourceText source;
    private final AnnotationReader annotations;
    private final VerilogLexer lexer;
    private final Set<String> defined = new HashSet<>();
    private final Deque<Branch> conditions = new ArrayDeque<>();
    private final Set<Attribute> attributes = new HashSet<>();

    /** Where an {@code `ifdef} stands: in the branch that applies, before it, or after it. */
    private enum Branch {
        TAKEN,
        AWAITED,
        OVER
    }

    private record Attribute(String name, Token before) {}

    Preprocessor(SourceText source, AnnotationReader annotations) {
        this.source = source;
        this.annotations = annotations;
        lexer = new VerilogLexer(new Fragment(source.span(0, source.text().length())).characters());
    }

    boolean hasAttribute(Token token, String name) {
        return !attributes.isEmpty() && attributes.contains(new Attribute(name, token));
    }

    /** What is never closed is the last token of the text. */
    CommonToken next() {
        Set<String> pending = Set.of();
        while (true) {
            CommonToken token = (CommonToken) lexer.nextToken();
            int type = token.getType();
            if (type == Token.EOF && !conditions.isEmpty()) {
                conditions.clear();
                token.setType(VerilogLexer.UNCLOSED);
                return token;
            } else if (type == VerilogLexer.UNCLOSED) {
                lexer.getInputStream().seek(source.text().length());
                conditions.clear();
                return token;
            } else if ((type == VerilogLexer.DIRECTIVE && obey(text(token))) || !isLive()) {
                continue;
            }
            switch (type) {
                case VerilogLexer.LINE_COMMENT -> {
                    int end = token.getStopIndex() + 1;
                    annotations.readComment(
                            source.span(Characters.skipBlanks(source.text(), token.getStartIndex() + 2, end), end),
                            true);
                }
                case VerilogLexer.DEFINE -> defined.add(text(token).split("\\W+", 4)[2]);
                case VerilogLexer.ATTRIBUTE -> pending = withAttributes(pending, text(token));
                default -> {
                    for (String name : pending) {
                        attributes.add(new Attribute(name, token));
                    }
                    return token;
                }
            }
        }
    }

    private static Set<String> withAttributes(Set<String> earlier, String text) {
        if (KEPT_ATTRIBUTES.stream().noneMatch(text::contains)) {
            return earlier;
        }
        Set<String> names = new HashSet<>(earlier);
        STRINGS_AND_SYMBOLS
                .splitAsStream(text)
                .filter(KEPT_ATTRIBUTES::contains)
                .forEach(names::add);
        return names;
    }

    private boolean isLive() {
        return conditions.isEmpty() || conditions.peek() == Branch.TAKEN;
    }

    /** Returns false for a directive that is not supported. */
    private boolean obey(String directive) {
        switch (directive) {
            case "`ifdef", "`ifndef" -> {
                boolean holds = defined.contains(argument()) == directive.equals("`ifdef");
                conditions.push(!isLive() ? Branch.OVER : holds ? Branch.TAKEN : Branch.AWAITED);
            }
            case "`elsif", "`else" -> {
                boolean holds = directive.equals("`else") || defined.contains(argument());
                conditions.push(
                        conditions.poll() != Branch.AWAITED ? Branch.OVER : holds ? Branch.TAKEN : Branch.AWAITED);
            }
            case "`endif" -> conditions.poll();
            case "`undef" -> defined.remove(isLive() ? argument() : "");
            default -> {
                return false;
            }
        }
        return true;
    }

    private String argument() {
        return text(lexer.nextToken());
    }

    private String text(Token token) {
        return source.text().substring(token.getStartIndex(), token.getStopIndex() + 1);
    }
}
