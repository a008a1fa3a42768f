package faultline.grammar.patterns;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.PortChange;
import faultline.grammar.netlist.PortNames;
import faultline.grammar.text.Characters;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the bits of a pattern file in place, for a netlist that has changed. Numbers, comments and separators stay, as
 * fail logs and people refer to them.
 */
public final class PatternText {
    private final SourceText source;
    private final Netlist netlist;
    private final PatternLines lines;
    private final NavigableMap<Span, String> edits = new TreeMap<>(Comparator.comparingInt(Span::start));
    private final Map<PortHeader, List<Word>> headers = new EnumMap<>(PortHeader.class);
    private final List<Annotation.PortOrder> comments = new ArrayList<>();

    public PatternText(SourceText source, Netlist netlist) {
        this.source = source;
        this.netlist = netlist;
        lines = new PatternLines(source, netlist);
        for (int line = 0; line < source.lineCount(); line++) {
            int heading = line;
            Span span = source.lineSpan(line);
            PortsComment.at(span).ifPresent(comments::add);
            PortHeader.at(source.span(Characters.skipBlanks(source.text(), span.start(), span.end()), span.end()))
                    .ifPresent(header -> headers.put(header, lines.namesBelow(heading)));
        }
        headers.values().removeIf(List::isEmpty);
    }

    /** What became of the ports that the file names, if it names them. */
    public Optional<PortChange> change() {
        if (!comments.isEmpty()) {
            return Optional.of(netlist.ports().changeSince(comments.get(0)));
        }
        return headers.isEmpty()
                ? Optional.empty()
                : Optional.of(new PortNames(listed(PortHeader.INPUTS), listed(PortHeader.OUTPUTS))
                        .changeTo(netlist.ports().names()));
    }

    private List<String> listed(PortHeader header) {
        return header.ports(headers.getOrDefault(header, List.of()), netlist);
    }

    /** Moves each bit to its port's present place. A line that does not have the earlier widths is left alone. */
    public void move(PortChange change) {
        boolean labelled = lines.isLabelled();
        Set<Integer> headerLines = headers.values().stream()
                .flatMap(List::stream)
                .map(name -> name.span().line())
                .collect(Collectors.toSet());
        IntStream.range(0, source.lineCount())
                .filter(line -> labelled ? lines.isLabelled(line) : !headerLines.contains(line))
                .forEach(line -> move(lines.fieldsOf(line), change));
    }

    private void move(List<Span> fields, PortChange change) {
        int width = change.vector().earlierWidth();
        String joined = fields.stream().map(Span::text).collect(Collectors.joining());
        if (fields.size() > 2 && joined.length() == fields.size() && fields.size() >= width) {
            change.vector()
                    .moved(joined.substring(0, width))
                    .ifPresent(vector -> replace(
                            fields,
                            vector,
                            change.response().moved(joined.substring(width)).orElse(null)));
            return;
        }
        // A column of numbers may come first.
        for (int first = Math.max(0, fields.size() - 2); first < fields.size(); first++) {
            Optional<String> vector = change.vector()
                    .movedVector(fields.get(first).text(), netlist.ports().inputCount());
            Optional<String> response =
                    change.response().moved(fields.get(fields.size() - 1).text());
            if (vector.isPresent() && (first == fields.size() - 1 || response.isPresent())) {
                edits.put(fields.get(fields.size() - 1), response.orElse(""));
                edits.put(fields.get(first), vector.get());
                return;
            }
        }
    }

    /** Gives the pattern on a line other bits. It keeps its response, or its lack of one. */
    public void set(int line, String vector, @Nullable String response) {
        List<Span> fields = lines.fieldsOf(line);
        int count = response == null ? 1 : 2;
        if (fields.size() > count + 1
                || fields.get(fields.size() - count).text().length()
                        < netlist.ports().vectorWidth()) {
            replace(fields, vector, response);
        } else {
            regroup(fields.get(fields.size() - count), vector);
            if (response != null) {
                regroup(fields.get(fields.size() - 1), response);
            }
        }
    }

    private void regroup(Span field, String bits) {
        edits.put(field, BitsSyntax.Positional.groupedLike(field.text(), bits));
    }

    private void replace(List<Span> bitByBit, String vector, @Nullable String response) {
        edits.put(
                source.span(
                        bitByBit.get(0).start(),
                        bitByBit.get(bitByBit.size() - 1).end()),
                response == null ? vector : vector + " " + response);
    }

    /** The text with all that was changed, and with the netlist's ports on record. */
    public String text() {
        headers.forEach((header, names) -> edits.put(
                source.span(names.get(0).start(), names.get(names.size() - 1).end()),
                String.join(" ", header.names(netlist))));
        comments.forEach(comment -> edits.put(source.lineSpan(comment.span().line()), PortsComment.of(netlist)));
        StringBuilder text = new StringBuilder();
        int copied = 0;
        if (comments.isEmpty() && headers.isEmpty()) {
            copied = source.text().startsWith("*") && source.lineCount() > 1 ? source.lineStart(1) : 0;
            text.append(source.text(), 0, copied)
                    .append(PortsComment.of(netlist))
                    .append(source.lineSeparator());
        }
        for (Map.Entry<Span, String> edit : edits.entrySet()) {
            text.append(source.text(), copied, edit.getKey().start()).append(edit.getValue());
            copied = edit.getKey().end();
        }
        return text.append(source.text(), copied, source.text().length()).toString();
    }
}
