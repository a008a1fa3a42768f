package faultline.grammar.cells;

import faultline.grammar.syntax.TextCursor;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Limits;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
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
            "test_cell",
            "type");

    private static final int DEEPEST_INCLUDE = 4;

    private final TextCursor cursor;
    private final Function<Word, SourceText> included;
    private final int depth;

    private LibertyParser(SourceText source, Function<Word, SourceText> included, int depth) {
        cursor = new TextCursor(source);
        this.included = included;
        this.depth = depth;
    }

    /** {@code included} opens the file that an {@code include_file} names. */
    static List<LibertyGroup> cells(SourceText source, Function<Word, SourceText> included) {
        LibertyParser parser = new LibertyParser(source, included, 0);
        parser.skip();
        if (!parser.cursor.sees("library") && !parser.cursor.sees("cell")) {
            throw parser.cursor.expected("a Liberty file, which begins with library (NAME)");
        }
        LibertyGroup file = new LibertyGroup("", List.of());
        parser.wholeFile(file);
        return Stream.concat(Stream.of(file), file.all("library").stream())
                .flatMap(LibertyParser::cellsWithTypes)
                .toList();
    }

    /** A cell with a bus gets the library's types after its own. */
    private static Stream<LibertyGroup> cellsWithTypes(LibertyGroup library) {
        List<LibertyGroup> types = library.all("type");
        List<LibertyGroup> cells = library.all("cell");
        cells.stream()
                .filter(cell -> !cell.all("bus").isEmpty())
                .forEach(cell -> cell.groups().addAll(types));
        return cells.stream();
    }

    private void wholeFile(LibertyGroup group) {
        body(group);
        if (!cursor.atEnd()) {
            throw cursor.expected("the end of the file");
        }
    }

    private LibertyGroup body(LibertyGroup group) {
        for (skip(); !cursor.atEnd() && !cursor.sees("}"); skip()) {
            if (!cursor.take(";")) {
                statement(group);
            }
        }
        return group;
    }

    private void statement(LibertyGroup parent) {
        Span keyword = word("an attribute or a group");
        String name = keyword.text();
        skip();
        if (cursor.take(":")) {
            skip();
            parent.attributes().put(name, cursor.sees("\"") ? word("a value") : bareValue());
            return;
        }
        cursor.require("(", "':' or '(' after " + Phrases.quote(name));
        List<String> names = new ArrayList<>();
        for (skip(); !cursor.take(")"); skip()) {
            if (!cursor.take(",") && !cursor.take(":")) {
                String part = word("')'").text();
                // A range of a bus need not stand in quotes.
                names.add(
                        part.indexOf('[') > part.indexOf(']') && cursor.take(":")
                                ? part + ":" + word("']'").text()
                                : part);
            }
        }
        skip();
        if (cursor.take("{")) {
            LibertyGroup group = cursor.nested(() -> body(new LibertyGroup(name, names)));
            cursor.require("}", "the '}' that closes " + Phrases.quote(name));
            if (KEPT_GROUPS.contains(name)) {
                parent.groups().add(group);
            }
        } else if (name.equals("members")) {
            parent.groups().add(new LibertyGroup(name, names));
        } else if (name.equals("include_file") && !names.isEmpty()) {
            if (depth == DEEPEST_INCLUDE) {
                throw Limits.exceeded(keyword, "files include each other deeper than", DEEPEST_INCLUDE, "levels");
            }
            new LibertyParser(included.apply(Word.at(keyword, names.get(0))), included, depth + 1).wholeFile(parent);
        }
    }

    /** Libraries in use leave out the semicolon at the end of a line. */
    private Span bareValue() {
        int start = cursor.offset();
        while (true) {
            cursor.takeWhile(c -> ";}\r\n\\".indexOf(c) < 0 && !cursor.sees("/*") && !cursor.sees("//"));
            if (!cursor.take("\\")) {
                return cursor.from(start);
            }
            cursor.takeWhile(c -> Characters.isBlank((char) c));
        }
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
        Span word = cursor.takeWhile(c -> "(){}:;,\"\\".indexOf(c) < 0 && !Characters.isBlank((char) c));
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
