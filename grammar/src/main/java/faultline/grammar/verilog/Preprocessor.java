package faultline.grammar.verilog;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.hierarchy.SizeLimit;
import faultline.grammar.parser.VerilogLexer;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Limits;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Hands out the tokens that the parser is to see. It obeys directives, and deals with comments and attributes. */
final class Preprocessor {
    private static final List<String> KEPT_ATTRIBUTES = List.of("top", "keep", ModuleReader.ADDED_PORT);
    private static final Pattern STRINGS_AND_SYMBOLS = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|\\W");
    private static final Pattern DEFINITION = Pattern.compile("(?s)`define\\s+([\\w$]+)(.*)");

    private final SourceText source;
    private final AnnotationReader annotations;
    private final VerilogLexer lexer;
    /** The text of each macro. One that takes arguments has none, and can only be tested. */
    private final Map<String, @Nullable String> macros = new HashMap<>();

    private final Deque<CommonToken> expanded = new ArrayDeque<>();
    private final SizeLimit size = new SizeLimit();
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
        lexer = new PlainTokens(source);
    }

    boolean hasAttribute(Token token, String name) {
        return !attributes.isEmpty() && attributes.contains(new Attribute(name, token));
    }

    /** What is never closed is the last token of the text. */
    CommonToken next() {
        Set<String> pending = Set.of();
        while (true) {
            CommonToken token = expanded.isEmpty() ? (CommonToken) lexer.nextToken() : expanded.pop();
            int type = token.getType();
            if (type == Token.EOF && !conditions.isEmpty()) {
                conditions.clear();
                token.setType(VerilogLexer.UNCLOSED);
                return token;
            } else if (type == VerilogLexer.UNCLOSED) {
                lexer.getInputStream().seek(source.text().length());
                conditions.clear();
                return token;
            } else if ((type == VerilogLexer.DIRECTIVE && obey(token.getText())) || !isLive()) {
                continue;
            } else if (type == VerilogLexer.DIRECTIVE
                    && macros.get(token.getText().substring(1)) != null) {
                expand(token.getText(), token, 1);
                continue;
            }
            switch (type) {
                case VerilogLexer.LINE_COMMENT -> {
                    int end = token.getStopIndex() + (source.text().startsWith("/*", token.getStartIndex()) ? -1 : 1);
                    annotations.readComment(
                            source.span(Characters.skipBlanks(source.text(), token.getStartIndex() + 2, end), end),
                            true);
                }
                case VerilogLexer.DEFINE -> define(token.getText());
                case VerilogLexer.ATTRIBUTE -> pending = withAttributes(pending, token.getText());
                default -> {
                    for (String name : pending) {
                        attributes.add(new Attribute(name, token));
                    }
                    return token;
                }
            }
        }
    }

    private void define(String line) {
        Matcher parts = DEFINITION.matcher(line);
        if (parts.matches()) {
            macros.put(
                    parts.group(1),
                    parts.group(2).startsWith("(") ? null : parts.group(2).replaceAll("\\\\\\R", "\n"));
        }
    }

    /** The tokens of a macro's text take the place of its use. */
    private void expand(String macro, Token use, int depth) {
        Span place = source.span(use.getStartIndex(), use.getStopIndex() + 1);
        if (depth > Limits.NESTING) {
            throw Limits.exceeded(place, "macros use each other deeper than", Limits.NESTING, "levels");
        }
        String text = Objects.requireNonNull(macros.get(macro.substring(1)));
        size.grow(1 + text.length(), place);
        for (Token part : new VerilogLexer(CharStreams.fromString(text)).getAllTokens()) {
            if (part.getType() == VerilogLexer.DIRECTIVE
                    && macros.get(part.getText().substring(1)) != null) {
                expand(part.getText(), use, depth + 1);
            } else if (part.getType() != VerilogLexer.LINE_COMMENT) {
                CommonToken placed = new CommonToken(use);
                placed.setType(part.getType());
                placed.setText(part.getText());
                expanded.add(placed);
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
                boolean holds = macros.containsKey(argument()) == directive.equals("`ifdef");
                conditions.push(!isLive() ? Branch.OVER : holds ? Branch.TAKEN : Branch.AWAITED);
            }
            case "`elsif", "`else" -> {
                boolean holds = directive.equals("`else") || macros.containsKey(argument());
                conditions.push(
                        conditions.poll() != Branch.AWAITED ? Branch.OVER : holds ? Branch.TAKEN : Branch.AWAITED);
            }
            case "`endif" -> conditions.poll();
            case "`undef" -> macros.remove(isLive() ? argument() : "");
            default -> {
                return false;
            }
        }
        return true;
    }

    private String argument() {
        return lexer.nextToken().getText();
    }
}
