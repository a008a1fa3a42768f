package faultline.grammar.blif;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Characters;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A BLIF text as lines of words, with comments taken out and continued lines joined. */
final class BlifLines {
    private final SourceText source;
    private final AnnotationReader annotations;
    private int line;
    private List<Word> words = List.of();

    BlifLines(SourceText source, AnnotationReader annotations) {
        this.source = source;
        this.annotations = annotations;
        next();
    }

    boolean atEnd() {
        return words.isEmpty();
    }

    /** The next line's first word in lower case if it is a directive, else the empty string. */
    String directive() {
        return atEnd() || !words.get(0).text().startsWith(".")
                ? ""
                : words.get(0).text().toLowerCase(Locale.ROOT);
    }

    List<Word> next() {
        List<Word> taken = words;
        words = new ArrayList<>();
        boolean continued = false;
        while ((continued || words.isEmpty()) && line < source.lineCount()) {
            continued = split(source.lineStart(line), source.lineEnd(line));
            line++;
        }
        return taken;
    }

    /** A cover that has lost rows is still a cover, so only {@code .end} shows that a file is whole. */
    InputException cutShort() {
        int end = Characters.trimEnd(source.text(), 0, source.text().length());
        return SyntaxError.at(
                source.span(end, end), "expected .end, but the file ends; if it is not cut short, add that line");
    }

    /** Adds a line's words, and says whether it goes on. */
    private boolean split(int lineStart, int lineEnd) {
        String text = source.text();
        int start = Characters.skipBlanks(text, lineStart, lineEnd);
        int comment = start;
        while (comment < lineEnd && text.charAt(comment) != '#') {
            comment++;
        }
        if (comment < lineEnd) {
            annotations.readComment(source.span(comment, lineEnd), comment == start);
        }
        int end = Characters.trimEnd(text, start, comment);
        boolean continued = end > start && text.charAt(end - 1) == '\\';
        words.addAll(Rows.words(source.span(start, continued ? end - 1 : end)));
        return continued;
    }
}
