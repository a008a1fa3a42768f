package faultline.grammar.tester;

import faultline.grammar.syntax.TextCursor;
import faultline.grammar.text.Characters;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * {@code [label:] words;}, {@code words { block }} or {@code word = data;}, which is all of STIL's syntax.
 *
 * @param words without their quotes
 */
record StilStatement(
        String label, List<Word> words, @Nullable Span data, List<StilStatement> block) {
    static List<StilStatement> parse(SourceText source) {
        TextCursor cursor = new TextCursor(source);
        List<StilStatement> file = block(cursor);
        if (!cursor.atEnd()) {
            throw cursor.expected("the end of the file");
        }
        return file;
    }

    Span span() {
        return words.get(0).span();
    }

    /** A word's text, or the empty string past the last. */
    String word(int index) {
        return index < words.size() ? words.get(index).text() : "";
    }

    boolean is(String... keywords) {
        return data == null && Arrays.stream(keywords).anyMatch(word(0)::equalsIgnoreCase);
    }

    private static List<StilStatement> block(TextCursor cursor) {
        List<StilStatement> statements = new ArrayList<>();
        for (cursor.skipBlanksAndComments(); !cursor.atEnd() && !cursor.sees("}"); cursor.skipBlanksAndComments()) {
            if (!cursor.take(";")) {
                statement(cursor).ifPresent(statements::add);
            }
        }
        return statements;
    }

    /** Empty for an annotation. */
    private static Optional<StilStatement> statement(TextCursor cursor) {
        String label = "";
        List<Word> words = new ArrayList<>();
        while (true) {
            words.add(word(cursor));
            cursor.skipBlanksAndComments();
            int start = cursor.offset();
            if (cursor.take("{*")) {
                cursor.through("*}", start, "the annotation");
                return label.isEmpty()
                        ? Optional.empty()
                        : Optional.of(new StilStatement(label, words, null, List.of()));
            } else if (cursor.take(":")) {
                label = words.get(0).text();
                words.clear();
                cursor.skipBlanksAndComments();
            } else if (cursor.take("{")) {
                List<StilStatement> block = cursor.nested(() -> block(cursor));
                cursor.require("}", "'}'");
                return Optional.of(new StilStatement(label, words, null, block));
            } else if (cursor.take("=")) {
                return Optional.of(new StilStatement(label, words, data(cursor), List.of()));
            } else if (cursor.take(";")) {
                return Optional.of(new StilStatement(label, words, null, List.of()));
            }
        }
    }

    /** An expression in single quotes, which attributes may follow, or else everything up to the semicolon. */
    private static Span data(TextCursor cursor) {
        cursor.skipBlanksAndComments();
        int start = cursor.offset();
        if (!cursor.take("'")) {
            return cursor.through(";", start, "the assignment");
        }
        Span expression = cursor.through("'", start, "the quote");
        cursor.skipBlanksAndComments();
        if (cursor.take("{")) {
            cursor.through("}", start, "the block");
        }
        return expression;
    }

    private static Word word(TextCursor cursor) {
        int start = cursor.offset();
        String quote = cursor.sees("'") ? "'" : "\"";
        String quoted =
                cursor.take(quote) ? cursor.through(quote, start, "the quote").text() : "";
        String rest = cursor.takeWhile(c -> "{}:;=\"'".indexOf(c) < 0 && !Characters.isBlank((char) c))
                .text();
        if (cursor.offset() == start) {
            throw cursor.expected("a word or ';'");
        }
        return Word.at(cursor.from(start), quoted + rest);
    }
}
