package faultline.server.editor.update;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.PortChange;
import faultline.grammar.netlist.PortMatch;
import faultline.grammar.patterns.PatternColumns;
import faultline.grammar.patterns.PatternText;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import faultline.server.editor.actions.Change;
import faultline.server.editor.actions.PortsLine;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.Occurrence;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.Symbol;
import faultline.server.edits.Edit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The first step of an update, which needs no solver: bits and names follow their ports. A new port's bits are X. */
final class MovedPorts {
    final Set<String> newInputs = new HashSet<>();
    final Set<String> newOutputs = new HashSet<>();
    final Set<String> removed = new HashSet<>();
    final Set<String> descriptions = new LinkedHashSet<>();

    private final Snapshot snapshot;
    private final Netlist netlist;
    private final Map<String, String> renamed = new HashMap<>();
    private final List<Edit> edits = new ArrayList<>();
    private final Map<Path, Change.FileChange> files = new LinkedHashMap<>();

    MovedPorts(Snapshot snapshot) {
        this.snapshot = snapshot;
        netlist = snapshot.netlist();
        OutdatedPorts outdated = new OutdatedPorts(snapshot);
        for (Annotation line : netlist.annotations()) {
            if (line.isPositional() || line instanceof Annotation.PortOrder) {
                outdated.of(line).ifPresent(change -> moveBits(line, change));
            }
            // A fail log names its outputs, and has no bits to move.
            line.files().stream()
                    .skip(line instanceof Annotation.ObserveLog log && log.against() != null ? 1 : 0)
                    .forEach(path -> outdated.ofFile(path)
                            .ifPresentOrElse(change -> moveLines(path, change), () -> moveColumns(path)));
        }
        outdated.remembered().ifPresent(this::noteNames);
        netlist.annotations().stream()
                .filter(line -> !(line instanceof Annotation.PortOrder))
                .forEach(this::rename);
        recordPorts();
    }

    Change change() {
        return new Change(edits, "", List.copyOf(files.values()));
    }

    private void moveBits(Annotation line, PortChange change) {
        note(change);
        List<BitsSyntax> bits = line.bits();
        boolean hasVector = line instanceof Annotation.Test || bits.size() == 2;
        for (int i = 0; i < bits.size(); i++) {
            Span span = bits.get(i).span();
            if (!(bits.get(i) instanceof BitsSyntax.Named)) {
                (i == 0 && hasVector
                                ? change.vector()
                                        .movedVector(
                                                span.text(), netlist.ports().inputCount())
                                : change.response().moved(span.text()))
                        .ifPresent(moved -> edits.add(new Edit(span, moved.isEmpty() ? "()" : moved)));
            }
        }
    }

    private void moveLines(Word path, PortChange change) {
        note(change);
        PatternText text = new PatternText(snapshot.files().read(path), netlist);
        text.move(change);
        rewrite(path, text.text());
    }

    /** A table names its columns, so it needs this only if a name is gone or new. */
    private void moveColumns(Word path) {
        try {
            PatternColumns.of(snapshot.files().read(path), netlist)
                    .filter(table -> !table.match().renamed().isEmpty()
                            || !table.match().removed().isEmpty()
                            || !table.match().added().isEmpty())
                    .ifPresent(table -> {
                        List<String> added = table.match().added().stream()
                                .map(name -> name.startsWith("DFF(") ? name : Quoting.name(name))
                                .toList();
                        newInputs.addAll(added);
                        newOutputs.addAll(added);
                        table.match()
                                .renamed()
                                .forEach((old, now) -> renamed.put(Quoting.name(old), Quoting.name(now)));
                        table.match().removed().forEach(name -> removed.add(Quoting.name(name)));
                        rewrite(path, table.text());
                    });
        } catch (InputException e) {
            // A file that cannot be opened keeps its error.
        }
    }

    private void rewrite(Word path, String text) {
        Path file = snapshot.files().locate(path);
        files.put(
                file,
                new Change.FileChange(
                        file, Optional.of(snapshot.files().read(path).text()), Optional.of(text)));
    }

    private void note(PortChange change) {
        if (descriptions.add(change.describe())) {
            newInputs.addAll(change.vector().added());
            newOutputs.addAll(change.response().added());
            noteNames(change);
        }
    }

    private void noteNames(PortChange change) {
        for (PortMatch match : List.of(change.vector(), change.response())) {
            match.renamed().forEach(renamed::putIfAbsent);
            removed.addAll(match.removed());
        }
    }

    /** Only a name that now means nothing: the old one may live on as a gate's. */
    private void rename(Annotation line) {
        for (Occurrence name : Occurrences.in(netlist, line)) {
            String now = renamed.get(Quoting.name(name.word().text()));
            if (now != null
                    && !now.startsWith("DFF(")
                    && name.kind() == Symbol.Kind.SIGNAL
                    && netlist.signal(name.word().text()) == Netlist.NO_SIGNAL) {
                edits.add(new Edit(name.span(), now));
            }
        }
    }

    private void recordPorts() {
        List<Annotation.PortOrder> lines = netlist.annotations(Annotation.PortOrder.class);
        if (lines.isEmpty()) {
            PortsLine.above(netlist).ifPresent(edit -> edits.add(0, edit));
        } else {
            edits.add(new Edit(
                    lines.get(0).span(), "#@ " + netlist.ports().names().line()));
            lines.stream().skip(1).forEach(line -> edits.add(Edit.deleteLines(line.span())));
        }
    }
}
