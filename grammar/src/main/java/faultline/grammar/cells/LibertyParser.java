package faultline.grammar.cells;

import faultline.grammar.syntax.Cursor;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the syntax of a Liberty file. Timing and power tables, which are nearly all of it, are not kept. */
final class LibertyParser {
    private static final Set<String> KEPT_GROUPS = Set.of(
            "library",
            "cell",
            "pin",
            "pg_pin",
            "bus",
            "bundle",
            "ff",
            "ff_bank",
            "latch",
            "latch_bank",
            "statetable",
            "test_cell");

    private final Cursor cursor;

    private LibertyParser(SourceText source) {
        cursor = new Cursor(source);
    }

    static List<LibertyGroup> cells(SourceText source) {
        LibertyParser parser = new LibertyParser(source);
        parser.skip();
        if (!parser.cursor.sees("library") && !parser.cursor.sees("cell")) {
            throw parser.cursor.expected("a Liberty file, which begins with library (NAME)");
        }
        LibertyGroup file = parser.body("", List.of());
        if (!parser.cursor.atEnd()) {
            throw parser.cursor.expected("the end of the file");
        }
        return Stream.concat(Stream.of(file), file.all("library").stream())
                .flatMap(library -> library.all("cell").stream())
                .toList();
    }

    private LibertyGroup body(String kind, List<String> names) {
        LibertyGroup group = new LibertyGroup(kind, names, new HashMap<>(), new ArrayList<>());
        for (skip(); !cursor.atEnd() && !cursor.sees("}"); skip()) {
            if (!cursor.take(";")) {
                statement(group);
            }
        }
        return group;
    }

    private void statement(LibertyGroup parent) {
        String name = word("an attribute or a group").text();
        skip();
        if (cursor.take(":")) {
            skip();
            parent.attributes().put(name, cursor.sees("\"") ? word("a value") : bareValue());
            return;
        }
        if (!cursor.take("(")) {
            throw cursor.expected("':' or '(' after " + Phrases.quote(name));
        }
        List<String> names = new ArrayList<>();
        for (skip(); !cursor.take(")"); skip()) {
            if (!cursor.take(",") && !cursor.take(":")) {
                names.add(word("')'").text());
            }
        }
        skip();
        if (cursor.take("{")) {
            LibertyGroup group = cursor.nested(() -> body(name, names));
            if (!cursor.take("}")) {
                throw cursor.expected("the '}' that closes " + Phrases.quote(name));
            }
            if (KEPT_GROUPS.contains(name)) {
                parent.groups().add(group);
            }
        }
    }

    /** Libraries in use leave out the semicolon at the end of a line. */
    private Span bareValue() {
        return cursor.takeWhile(c -> ";}\r\n".indexOf(c) < 0 && !cursor.sees("/*") && !cursor.sees("//"));
    }

    private Span word(String what) {
        int start = cursor.offset();
        if (cursor.take("\"")) {
            Span inside = cursor.through("\"", start, "the quote");
            while (inside.end() > inside.start() && inside.source().text().charAt(inside.end() - 1) == '\\') {
                inside = cursor.through("\"", start, "the quote");
            }
            return inside.source().span(start + 1, inside.end());
        }
        Span word = cursor.takeWhile(c -> "(){}:;,\"".indexOf(c) < 0 && !Characters.isBlank((char) c));
        if (cursor.offset() == start) {
            throw cursor.expected(what);
        }
        return word;
    }

    /** A backslash continues a line. */
    private void skip() {
        do {
            cursor.skipBlanksAndComments();
        } while (cursor.take("\\"));
    }
}
