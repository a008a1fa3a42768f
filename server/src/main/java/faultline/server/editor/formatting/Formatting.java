package faultline.server.editor.formatting;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.AnnotationLayout;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Statement;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.editor.symbols.Spans;
import faultline.server.edits.Edit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Gives statements and annotations one spelling. It works line by line and changes only blanks and the case of
 * keywords, so no comment moves or is lost, and a line that cannot be read stays as it is.
 */
public final class Formatting {
    /** The problems that leave a line unread. */
    private static final Set<String> UNREADABLE =
            Set.of(SyntaxError.CODE, "missing-hash", "unknown-gate", "pin-count", "lut-table", "bad-name", "not-a-bit");

    private static final String CONTINUATION = "    ";

    private final SourceText source;
    private final Map<Integer, String> formatted = new HashMap<>();

    private Formatting(SourceText source) {
        this.source = source;
    }

    public static List<Problem> unreadableLines(Netlist netlist) {
        return netlist.problems().stream()
                .filter(problem -> UNREADABLE.contains(problem.code()))
                .toList();
    }

    /** The edits to the lines that a range touches. */
    public static List<Edit> edits(Netlist netlist, Span range) {
        return edits(netlist).stream()
                .filter(edit -> edit.span().end() > range.start()
                        && edit.span().start() < Math.max(range.end(), range.start() + 1))
                .toList();
    }

    /** One edit for each line that changes. */
    public static List<Edit> edits(Netlist netlist) {
        Formatting formatting = new Formatting(netlist.source());
        List<Problem> unreadable = unreadableLines(netlist);
        for (Statement statement : netlist.statements()) {
            Span span = statement.span();
            if (Spans.overlapping(unreadable, Problem::span, span.start(), span.end())
                    .isEmpty()) {
                formatting.formatStatement(statement);
            }
        }
        for (Annotation annotation : netlist.annotations()) {
            formatting.put(
                    annotation.span().line(),
                    AnnotationLayout.AS_TYPED.of(annotation),
                    annotation.span().end());
        }
        return formatting.changedLines();
    }

    private void formatStatement(Statement statement) {
        String text = source.text();
        int keyword = statement.name().start() > statement.span().start()
                ? statement.span().start()
                : gateTypeStart((Definition) statement);
        int first = statement.span().line();
        for (int line = first; line <= source.lineOf(statement.span().end()); line++) {
            StringBuilder code = new StringBuilder();
            int codeEnd = source.lineStart(line);
            int end = source.lineEnd(line);
            int at = Characters.skipBlanks(text, codeEnd, end);
            for (; at < end && text.charAt(at) != '#'; at = Characters.skipBlanks(text, codeEnd, end)) {
                codeEnd = Math.max(at + 1, Characters.skipName(text, at, end));
                String token = text.substring(at, codeEnd);
                boolean spaced = token.equals("(") ? isLut(statement) : !token.equals(",") && !token.equals(")");
                if (spaced && !code.isEmpty() && code.charAt(code.length() - 1) != '(') {
                    code.append(' ');
                }
                code.append(at == keyword ? token.toUpperCase(Locale.ROOT) : token);
            }
            if (!code.isEmpty()) {
                put(line, (line == first || code.charAt(0) == ')' ? "" : CONTINUATION) + code, codeEnd);
            }
        }
    }

    /** Constants keep their case: ABC reads only {@code vdd}, and other tools only {@code VDD()}. */
    private static int gateTypeStart(Definition gate) {
        return gate.type().isConstant()
                ? -1
                : DefinitionText.typeWord(gate).map(Word::start).orElse(-1);
    }

    private static boolean isLut(Statement statement) {
        return statement instanceof Definition gate && gate.type() == GateType.LUT;
    }

    /** A comment keeps its distance from the code, so that comments stay aligned. */
    private void put(int line, String code, int codeEnd) {
        String rest =
                source.text().substring(codeEnd, Characters.trimEnd(source.text(), codeEnd, source.lineEnd(line)));
        formatted.put(line, code + (rest.startsWith("#") ? " " : "") + rest);
    }

    /** Runs of blank lines become one. A blank first line stays, since Atalanta skips whatever stands there. */
    private List<Edit> changedLines() {
        String text = source.text();
        String separator = source.lineSeparator();
        int contentEnd = Characters.trimEnd(text, 0, text.length());
        List<Edit> edits = new ArrayList<>();
        boolean afterBlank = false;
        for (int line = 0; line < source.lineCount(); line++) {
            int start = source.lineStart(line);
            Span whole = source.span(start, source.offset(line + 1, 0));
            String content = formatted.get(line);
            if (content == null) {
                content = text.substring(start, Characters.trimEnd(text, start, source.lineEnd(line)));
            }
            boolean dropped = content.isEmpty() && (afterBlank || start >= contentEnd);
            String wanted = dropped ? "" : content + separator;
            if (!wanted.equals(whole.text())) {
                edits.add(new Edit(whole, wanted));
            }
            afterBlank = content.isEmpty();
        }
        return edits;
    }
}
