package faultline.grammar.annotation;

import faultline.grammar.text.Characters;

/** Spells names for annotations, fault lists and arguments. */
public final class Quoting {
    private Quoting() {}

    /** The name as it is, or in quotes if it could not be read back otherwise. */
    public static String name(String name) {
        // A line of a fault list that begins with a star is a comment.
        boolean bare = !name.isEmpty() && !name.contains("->") && name.charAt(0) != '*';
        for (int i = 0; bare && i < name.length(); i++) {
            char c = name.charAt(i);
            bare = Characters.isNamePart(c) && c != '{' && c != '}' && c != '|' && c != '"';
        }
        return bare ? name : quote(name);
    }

    public static String quote(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    public static String unquote(String quoted) {
        return quoted.substring(1, quoted.length() - 1).replace("\"\"", "\"");
    }
}
