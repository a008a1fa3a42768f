package faultline.grammar.verilog;

import faultline.grammar.syntax.Cursor;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import java.util.HashSet;
import java.util.Set;

/** The compiler directives that a netlist may hold: conditions on plain flags, and those that change nothing. */
final class Directives {
    private static final Set<String> HARMLESS_LINES = Set.of("timescale", "default_nettype", "line", "begin_keywords");
    private static final Set<String> HARMLESS_WORDS = Set.of(
            "celldefine",
            "endcelldefine",
            "resetall",
            "end_keywords",
            "suppress_faults",
            "nosuppress_faults",
            "enable_portfaults",
            "disable_portfaults",
            "delay_mode_path",
            "delay_mode_zero");

    private final Cursor cursor;
    private final Set<String> defined = new HashSet<>();

    Directives(Cursor cursor) {
        this.cursor = cursor;
    }

    /** Obeys the directive whose backtick has just been taken. Returns false for one that is not supported. */
    boolean obey() {
        String directive = word();
        switch (directive) {
            case "define" -> {
                defined.add(argument());
                while (cursor.restOfLine().text().endsWith("\\")) {
                    cursor.take("\r");
                    cursor.take("\n");
                }
            }
            case "undef" -> defined.remove(argument());
            case "ifdef", "ifndef" -> {
                if (defined.contains(argument()) != directive.equals("ifdef")) {
                    skipBranches(false);
                }
            }
            case "elsif", "else" -> skipBranches(true);
            case "endif" -> {}
            default -> {
                if (HARMLESS_LINES.contains(directive)) {
                    cursor.restOfLine();
                }
                return HARMLESS_LINES.contains(directive) || HARMLESS_WORDS.contains(directive);
            }
        }
        return true;
    }

    /** Skips to the branch that applies, or to the end of them all if one has already been taken. */
    private void skipBranches(boolean toEnd) {
        int start = cursor.offset();
        int depth = 0;
        while (true) {
            cursor.skipBlanksAndComments();
            if (cursor.atEnd()) {
                throw new InputException(
                        cursor.from(start).source().span(start, start), SyntaxError.CODE, "the `endif is missing");
            } else if (!cursor.take("`")) {
                cursor.advance();
                continue;
            }
            String directive = word();
            if (directive.equals("ifdef") || directive.equals("ifndef")) {
                depth++;
            } else if (directive.equals("endif") && --depth < 0) {
                return;
            } else if (depth == 0
                    && !toEnd
                    && (directive.equals("else") || (directive.equals("elsif") && defined.contains(argument())))) {
                return;
            }
        }
    }

    private String argument() {
        cursor.takeWhile(c -> c == ' ' || c == '\t');
        return word();
    }

    private String word() {
        return cursor.takeWhile(Tokens::isWordPart).text();
    }
}
