package faultline.grammar.netlist;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.SourceText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** The {@code ports} lines among some annotations. Each speaks for the lines below it, and a file's first for those above too. */
public final class RecordedPorts {
    private final Map<SourceText, NavigableMap<Integer, PortChange>> changes = new HashMap<>();

    public RecordedPorts(Ports ports, List<Annotation> annotations) {
        for (Annotation annotation : annotations) {
            if (annotation instanceof Annotation.PortOrder line) {
                changes.computeIfAbsent(line.span().source(), source -> new TreeMap<>())
                        .put(line.span().start(), ports.changeSince(line));
            }
        }
    }

    /** What became of the ports that a line was written for, if they are on record. */
    public Optional<PortChange> since(Annotation line) {
        return Optional.ofNullable(changes.get(line.span().source()))
                .map(lines -> Objects.requireNonNullElse(
                                lines.floorEntry(line.span().start()), lines.firstEntry())
                        .getValue());
    }

    /** Whether the line has bits that no longer mean what they did. */
    public boolean isOutdated(Annotation line) {
        return !changes.isEmpty()
                && line.isPositional()
                && since(line).filter(change -> !change.isNone()).isPresent();
    }
}
