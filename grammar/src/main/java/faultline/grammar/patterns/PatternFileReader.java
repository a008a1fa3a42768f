package faultline.grammar.patterns;

import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Characters;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads {@code [N:] VECTOR [RESPONSE]} lines. What does not fit the netlist is an {@link InputException}. */
public final class PatternFileReader {
    private static final Pattern LABEL = Pattern.compile("([0-9]{1,9})[ \\t]*:");
    private static final Pattern PORT_HEADING = Pattern.compile("(?i)\\*\\s*primary (inputs|outputs)\\s*:?\\s*");

    private final SourceText source;
    private final String text;
    private final Netlist netlist;

    private PatternFileReader(SourceText source, Netlist netlist) {
        this.source = source;
        this.text = source.text();
        this.netlist = netlist;
    }

    public static List<TestPattern> read(SourceText source, Netlist netlist) {
        return new PatternFileReader(source, netlist).readAll();
    }

    private List<TestPattern> readAll() {
        boolean labelled = IntStream.range(0, source.lineCount())
                .anyMatch(line -> label(content(line)).isPresent());
        List<TestPattern> patterns = new ArrayList<>();
        for (int line = 0; line < source.lineCount(); line++) {
            Span content = content(line);
            Optional<Matcher> label = label(content);
            Matcher heading = PORT_HEADING.matcher(text).region(content.start(), source.lineEnd(line));
            if (label.isPresent()) {
                patterns.add(pattern(
                        Integer.parseInt(label.get().group(1)),
                        content,
                        label.get().end()));
            } else if (heading.matches()) {
                line = checkHeader(line, heading.group(1).equalsIgnoreCase("inputs"));
            } else if (!labelled && content.start() < content.end()) {
                patterns.add(pattern(patterns.size() + 1, content, content.start()));
            }
        }
        return patterns;
    }

    /** A line without its comment and the blanks around it. */
    private Span content(int line) {
        int lineEnd = source.lineEnd(line);
        int start = Characters.skipBlanks(text, source.lineStart(line), lineEnd);
        int end = start;
        while (end < lineEnd && text.charAt(end) != '*' && text.charAt(end) != '#') {
            end++;
        }
        return source.span(start, Characters.trimEnd(text, start, end));
    }

    private Optional<Matcher> label(Span content) {
        return Optional.of(LABEL.matcher(text).region(content.start(), content.end()))
                .filter(Matcher::lookingAt);
    }

    private List<Span> fields(int start, int end) {
        List<Span> fields = new ArrayList<>();
        int at = Characters.skipBlanks(text, start, end);
        while (at < end) {
            int from = at;
            while (at < end && !Characters.isBlank(text.charAt(at))) {
                at++;
            }
            fields.add(source.span(from, at));
            at = Characters.skipBlanks(text, at, end);
        }
        return fields;
    }

    private TestPattern pattern(int number, Span line, int start) {
        List<Span> fields = fields(start, line.end());
        if (fields.isEmpty() || fields.size() > 2) {
            throw new InputException(
                    fields.isEmpty() ? line : fields.get(2),
                    SyntaxError.CODE,
                    "expected [N:] VECTOR [RESPONSE] on a line");
        }
        String vector = netlist.ports().vector(BitsSyntax.Positional.read(fields.get(0)));
        String response =
                fields.size() == 1 ? null : netlist.ports().response(BitsSyntax.Positional.read(fields.get(1)));
        return new TestPattern(number, vector, response, line);
    }

    /** Compares the port names that Atalanta lists under a heading with the netlist's. Returns their last line. */
    private int checkHeader(int headingLine, boolean inputs) {
        List<Span> names = new ArrayList<>();
        int line = headingLine;
        while (line + 1 < source.lineCount() && isPortList(content(line + 1))) {
            line++;
            names.addAll(fields(content(line).start(), content(line).end()));
        }
        Ports ports = netlist.ports();
        int width = inputs ? ports.vectorWidth() : ports.responseWidth();
        String kind = inputs ? "input" : "output";
        if (!names.isEmpty() && names.size() != width) {
            throw new InputException(
                    names.get(0),
                    "wrong-ports",
                    "these patterns are for another netlist: the header lists " + Phrases.count(names.size(), kind)
                            + ", and the netlist has " + width);
        }
        for (int bit = 0; bit < Math.min(names.size(), inputs ? width : ports.outputCount()); bit++) {
            String expected = inputs
                    ? netlist.name(ports.vectorSignal(bit))
                    : netlist.outputs().get(bit).name().text();
            String listed = names.get(bit).text();
            // Atalanta renames an output after the buffer that it puts behind it.
            if (!listed.equals(expected) && !listed.equals(expected + "_PO")) {
                throw new InputException(
                        names.get(bit),
                        "wrong-ports",
                        "the header's " + kind + " " + (bit + 1) + " is " + Phrases.quote(listed)
                                + ", but the netlist's is " + Phrases.quote(expected));
            }
        }
        return line;
    }

    private boolean isPortList(Span content) {
        return content.start() < content.end() && label(content).isEmpty();
    }
}
