package faultline.server.editor.symbols;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.server.editor.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The outline of a document, and the search for names in it. */
public final class Outline {
    /** Editors redraw the outline after each edit. Past this size it holds no gates, which search still finds. */
    public static final int MOST_ENTRIES = 5_000;

    private static final int LONGEST_DETAIL = 60;

    private Outline() {}

    /** Runs of one kind, such as "Inputs", each with its members. */
    public static List<OutlineEntry> of(Snapshot snapshot) {
        Netlist netlist = snapshot.netlist();
        boolean withGates = OwnLines.statements(netlist).size() <= MOST_ENTRIES;
        List<OutlineEntry> entries = Stream.concat(
                        labelled(netlist).stream(),
                        OwnLines.statements(netlist).stream()
                                .filter(statement -> withGates || !isGate(statement))
                                .map(OutlineEntry::of))
                .limit(MOST_ENTRIES)
                .sorted(Comparator.comparingInt(entry -> entry.whole().start()))
                .toList();
        List<OutlineEntry> groups = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= entries.size(); next++) {
            if (next == entries.size() || !heading(entries.get(next)).equals(heading(entries.get(first)))) {
                groups.add(group(entries.subList(first, next)));
                first = next;
            }
        }
        return groups;
    }

    /** The definitions whose names match a query, best first. */
    public static List<OutlineEntry> search(Snapshot snapshot, String query, int limit) {
        Matches<OutlineEntry> matches = new Matches<>(query, limit);
        Netlist netlist = snapshot.netlist();
        labelled(netlist).forEach(entry -> matches.offer(entry.name(), () -> entry));
        for (Statement statement : OwnLines.statements(netlist)) {
            if (statement instanceof Definition) {
                matches.offer(statement.name().text(), () -> OutlineEntry.of(statement));
            }
        }
        return matches.best();
    }

    private static boolean isGate(Statement statement) {
        return statement instanceof Definition definition && !definition.type().isSetByVector();
    }

    /** The tests, faults, parts and chains, each at its first definition. */
    public static List<OutlineEntry> labelled(Netlist netlist) {
        Map<Symbol, OutlineEntry> entries = new LinkedHashMap<>();
        for (Annotation annotation : OwnLines.annotations(netlist)) {
            Occurrences.declaredBy(annotation)
                    .ifPresent(name -> entries.putIfAbsent(
                            name.symbol(),
                            OutlineEntry.leaf(
                                    name.word(),
                                    OutlineEntry.Kind.valueOf(name.kind().name()),
                                    detail(annotation, name),
                                    annotation.span())));
        }
        return List.copyOf(entries.values());
    }

    private static String detail(Annotation annotation, Occurrence name) {
        Span line = annotation.span();
        String rest = line.source().span(name.word().end(), line.end()).text().strip();
        return Phrases.cut(rest.startsWith("=") ? rest.substring(1).strip() : rest, LONGEST_DETAIL);
    }

    private static OutlineEntry group(List<OutlineEntry> members) {
        Span first = members.get(0).whole();
        int end =
                members.stream().mapToInt(member -> member.whole().end()).max().orElseThrow();
        return new OutlineEntry(
                heading(members.get(0)),
                OutlineEntry.Kind.GROUP,
                String.valueOf(members.size()),
                first.source().span(first.start(), end),
                first,
                List.copyOf(members));
    }

    private static String heading(OutlineEntry entry) {
        return switch (entry.kind()) {
            case INPUT -> "Inputs";
            case OUTPUT -> "Outputs";
            case FLIP_FLOP, CONSTANT, GATE, GROUP -> "Gates";
            case TEST -> "Tests";
            case FAULT -> "Faults";
            case PART -> "Parts";
            case CHAIN -> "Chains";
        };
    }
}
