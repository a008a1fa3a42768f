package faultline.server.schematic;

import com.google.common.xml.XmlEscapers;
import java.util.ArrayDeque;
import java.util.Deque;

/** Writes SVG. Every text and attribute passes through {@link #escape}, so a signal's name is never markup. */
final class Svg {
    private final StringBuilder out = new StringBuilder();
    private final Deque<String> open = new ArrayDeque<>();

    /** Path data with each {@code %} replaced by the next number. */
    static String path(String template, double... numbers) {
        StringBuilder path = new StringBuilder();
        int next = 0;
        for (int index = 0; index < template.length(); index++) {
            char c = template.charAt(index);
            path.append(c == '%' ? number(numbers[next++]) : String.valueOf(c));
        }
        return path.toString();
    }

    /** Opens an element. Attributes are pairs of a name and a value. */
    Svg open(String tag, Object... attributes) {
        start(tag, attributes).append('>');
        open.push(tag);
        return this;
    }

    Svg close() {
        out.append("</").append(open.pop()).append('>');
        return this;
    }

    Svg empty(String tag, Object... attributes) {
        start(tag, attributes).append("/>");
        return this;
    }

    Svg text(String text) {
        escape(text);
        return this;
    }

    Svg newLine() {
        out.append('\n');
        return this;
    }

    @Override
    public String toString() {
        return out.toString();
    }

    private StringBuilder start(String tag, Object... attributes) {
        out.append('<').append(tag);
        for (int index = 0; index < attributes.length; index += 2) {
            Object value = attributes[index + 1];
            out.append(' ').append(attributes[index]).append("=\"");
            escape(value instanceof Double number ? number(number) : value.toString());
            out.append('"');
        }
        return out;
    }

    private void escape(String text) {
        out.append(XmlEscapers.xmlAttributeEscaper().escape(text));
    }

    private static String number(double value) {
        long tenths = Math.round(value * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }
}
