package faultline.server.lsp;

import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.editor.formatting.Highlighting;
import faultline.server.editor.formatting.Highlighting.Colour;
import faultline.server.editor.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokenModifiers;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;

/** Semantic tokens, of the protocol's standard types only, so that every theme colours them. */
final class SemanticTokenHandler {
    static final SemanticTokensLegend LEGEND = new SemanticTokensLegend(
            Arrays.stream(Colour.values()).map(SemanticTokenHandler::typeOf).toList(),
            List.of(SemanticTokenModifiers.Declaration));

    /** In one answer. An editor asks for all tokens after each edit, and gets later lines only as a range. */
    private static final int MOST_LINES = 10_000;

    private SemanticTokenHandler() {}

    static SemanticTokens allTokens(Snapshot snapshot) {
        SourceText source = snapshot.source();
        return tokens(snapshot, source.span(0, source.text().length()));
    }

    static SemanticTokens tokens(Snapshot snapshot, Span range) {
        SourceText source = snapshot.source();
        int end = source.lineEnd(Math.min(source.lineCount(), range.line() + MOST_LINES) - 1);
        Span shown = source.span(range.start(), Math.max(range.start(), Math.min(range.end(), end)));
        List<Integer> data = new ArrayList<>();
        int line = 0;
        int column = 0;
        for (Highlighting.Token token : Highlighting.of(snapshot, shown)) {
            Position start = Ranges.position(source, token.span().start());
            data.add(start.getLine() - line);
            data.add(start.getCharacter() - (start.getLine() == line ? column : 0));
            data.add(token.span().end() - token.span().start());
            data.add(LEGEND.getTokenTypes().indexOf(typeOf(token.colour())));
            data.add(token.isDefinition() ? 1 : 0);
            line = start.getLine();
            column = start.getCharacter();
        }
        return new SemanticTokens(data);
    }

    private static String typeOf(Colour colour) {
        return switch (colour) {
            case KEYWORD -> SemanticTokenTypes.Keyword;
            case GATE_TYPE -> SemanticTokenTypes.Function;
            case INPUT -> SemanticTokenTypes.Parameter;
            case FLIP_FLOP -> SemanticTokenTypes.Property;
            case SIGNAL -> SemanticTokenTypes.Variable;
            case TEST -> SemanticTokenTypes.Method;
            case FAULT -> SemanticTokenTypes.EnumMember;
            case PART -> SemanticTokenTypes.Class;
            case BITS -> SemanticTokenTypes.Number;
            case PATH -> SemanticTokenTypes.String;
            case COMMENT -> SemanticTokenTypes.Comment;
        };
    }
}
