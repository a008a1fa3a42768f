package faultline.grammar.text;

/** The character classes that every reader shares. The ANTLR grammars spell out the same sets. */
public final class Characters {
    private Characters() {}

    /** White space, with what word processors and old editors leave behind: a byte-order mark, Ctrl-Z, odd spaces. */
    public static boolean isBlank(char c) {
        if (c < 0x80) {
            return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1A;
        }
        return c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F || c == 0x3000 || c == 0xFEFF;
    }

    /** Whether a signal's name in a netlist can hold this character. */
    public static boolean isNamePart(char c) {
        return c != '(' && c != ')' && c != ',' && c != '=' && c != '#' && !isBlank(c);
    }

    /** The first offset from {@code start} that is not blank, or {@code end}. */
    public static int skipBlanks(String text, int start, int end) {
        int at = start;
        while (at < end && isBlank(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** The end of the name that begins at {@code start}, which is {@code start} if none does. */
    public static int skipName(String text, int start, int end) {
        int at = start;
        while (at < end && isNamePart(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** The end of the stretch without its trailing blanks. */
    public static int trimEnd(String text, int start, int end) {
        int at = end;
        while (at > start && isBlank(text.charAt(at - 1))) {
            at--;
        }
        return at;
    }
}
