package faultline.grammar.text;

import com.google.common.xml.XmlEscapers;
import java.util.ArrayDeque;
import java.util.Deque;

/** Writes XML. Every text and value is escaped, so a user's name is never markup. */
public final class Xml {
    private final StringBuilder out = new StringBuilder();
    private final Deque<String> open = new ArrayDeque<>();

    /** Opens an element such as {@code text x=% y=% fill=none}, where each {@code %} takes the next value. */
    public Xml open(String element, Object... values) {
        open.push(start(element, values));
        out.append('>');
        return this;
    }

    public Xml close() {
        out.append("</").append(open.pop()).append('>');
        return this;
    }

    public Xml empty(String element, Object... values) {
        start(element, values);
        out.append("/>");
        return this;
    }

    public Xml text(String text) {
        out.append(XmlEscapers.xmlContentEscaper().escape(text));
        return this;
    }

    public Xml newLine() {
        return text("\n");
    }

    /** To a tenth, as every double is written. */
    public static String number(double value) {
        long tenths = Math.round(value * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }

    @Override
    public String toString() {
        return out.toString();
    }

    private String start(String element, Object... values) {
        String[] words = element.split("[ =]", -1);
        out.append('<').append(words[0]);
        int next = 0;
        for (int name = 1; name < words.length; name += 2) {
            Object value = words[name + 1].equals("%") ? values[next++] : words[name + 1];
            String text = value instanceof Double decimal ? number(decimal) : value.toString();
            out.append(' ' + words[name] + "=\""
                    + XmlEscapers.xmlAttributeEscaper().escape(text) + '"');
        }
        return words[0];
    }
}
