package faultline.server.editor.completion;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.annotation.FaultModel;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.Site;
import faultline.grammar.text.Characters;
import faultline.server.editor.completion.Suggestion.Kind;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.editor.symbols.Matches;
import faultline.server.editor.symbols.Outline;
import faultline.server.editor.symbols.OutlineEntry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Completes the words, names, faults and paths of an annotation. */
final class AnnotationCompletions {
    private static final Pattern OPEN_PATH =
            Pattern.compile("(?i)(?:^\\s*(?:patterns|liberty|netlist)|\\sfrom|\\sagainst)\\s*\"([^\"]*/)?([^\"/]*)$");

    private final Netlist netlist;
    private final String typed;
    private final Matches<Suggestion> matches;

    private AnnotationCompletions(Netlist netlist, String typed) {
        this.netlist = netlist;
        this.typed = typed;
        matches = new Matches<>(typed, Completions.MOST_SUGGESTIONS);
    }

    /** {@code line} runs from after the {@code #@} to the cursor at {@code offset}. */
    static Completions.Offer at(Snapshot snapshot, int offset, String line) {
        Matcher path = OPEN_PATH.matcher(line);
        boolean inPath = path.find();
        String typed = inPath ? path.group(2) : line.substring(startOfLastWord(line));
        AnnotationCompletions completions = new AnnotationCompletions(snapshot.netlist(), typed);
        if (inPath) {
            snapshot.beside(Objects.requireNonNullElse(path.group(1), ".")).ifPresent(completions::offerFiles);
        } else {
            completions.offer(ExpectedNext.after(line.substring(0, line.length() - typed.length())));
        }
        List<Suggestion> best = completions.matches.best();
        // An open list would take the Enter that ends the line.
        boolean isWhole = typed.matches(".*/([01]|st[rf])")
                && best.stream().anyMatch(one -> one.label().equals(typed));
        return new Completions.Offer(
                snapshot.source().span(offset - typed.length(), offset), isWhole ? List.of() : best);
    }

    /** A fault is one word, with its arrow, its pin and any quotes. */
    private static int startOfLastWord(String line) {
        int start = 0;
        boolean quoted = false;
        boolean branch = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            quoted ^= c == '"';
            branch |= !quoted && i > start && line.startsWith("->", i) && !line.startsWith("(", i + 2);
            boolean inPin = branch && (c == '(' || c == ')');
            if (!quoted && !inPin && (!Characters.isNamePart(c) || "{}|".indexOf(c) >= 0)) {
                start = i + 1;
                branch = false;
            }
        }
        return start;
    }

    private void offer(ExpectedNext expected) {
        for (String word : expected.words()) {
            add(word, Kind.KEYWORD, AnnotationReader.FORMS.getOrDefault(word, ""));
        }
        Ports ports = netlist.ports();
        switch (expected.name()) {
            case SIGNAL -> offerSignals(type -> true);
            case VECTOR_BIT -> offerSignals(GateType::isSetByVector);
            case FLIP_FLOP -> offerSignals(GateType::isFlipFlop);
            case RESPONSE_BIT ->
                IntStream.range(0, ports.responseWidth())
                        .mapToObj(ports::responseName)
                        .distinct()
                        .forEach(name -> add(name, Kind.SIGNAL, "a bit of the response"));
            case TEST -> offerLabels(OutlineEntry.Kind.TEST, Kind.TEST);
            case PART -> offerLabels(OutlineEntry.Kind.PART, Kind.PART);
            case FAULT -> offerFaults();
            case NONE -> {}
        }
    }

    private void offerSignals(Predicate<GateType> wanted) {
        for (int signal = 0; signal < netlist.signalCount() && !netlist.isImplicit(signal); signal++) {
            Definition definition = netlist.definition(signal);
            if (wanted.test(definition.type())) {
                String name = Quoting.name(definition.name().text());
                matches.offer(name, () -> new Suggestion(name, Kind.SIGNAL, DefinitionText.driver(definition)));
            }
        }
    }

    private void offerLabels(OutlineEntry.Kind wanted, Kind kind) {
        Outline.labelled(netlist).stream()
                .filter(entry -> entry.kind() == wanted)
                .forEach(entry -> add(entry.name(), kind, entry.detail()));
    }

    /** Stems always; a signal's branches once its whole name is typed. */
    private void offerFaults() {
        offerLabels(OutlineEntry.Kind.FAULT, Kind.FAULT);
        for (int signal = 0; signal < netlist.signalCount() && !netlist.isImplicit(signal); signal++) {
            String name = Quoting.name(netlist.name(signal));
            if (name.regionMatches(true, 0, typed, 0, Math.min(name.length(), typed.length()))) {
                offerSite(name, DefinitionText.driver(netlist.definition(signal)));
            }
            int branches = typed.startsWith(name) && netlist.loadCount(signal) > 1 ? netlist.loadCount(signal) : 0;
            for (int load = 0; load < branches; load++) {
                offerSite(netlist.faultNames().spell(new Site(signal, load)), "a branch of " + name);
            }
        }
    }

    private void offerSite(String site, String detail) {
        add(site + "/0", Kind.FAULT, detail);
        add(site + "/1", Kind.FAULT, detail);
        if (typed.startsWith(site + "/s")
                || netlist.soundAnnotations(Annotation.Model.class).stream()
                        .anyMatch(line -> line.models().contains(FaultModel.TRANSITION))) {
            add(site + "/str", Kind.FAULT, detail);
            add(site + "/stf", Kind.FAULT, detail);
        }
    }

    private void offerFiles(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            files.sorted().forEach(file -> {
                String name = file.getFileName() + (Files.isDirectory(file) ? "/" : "");
                if (!name.startsWith(".")) {
                    add(name.replace("\"", "\"\""), Kind.FILE, "");
                }
            });
        } catch (IOException | UncheckedIOException e) {
            // A folder that is half typed, or cannot be listed, has nothing to offer.
        }
    }

    private void add(String label, Kind kind, String detail) {
        matches.offer(label, () -> new Suggestion(label, kind, detail));
    }
}
