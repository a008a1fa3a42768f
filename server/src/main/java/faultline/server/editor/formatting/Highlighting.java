package faultline.server.editor.formatting;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.Characters;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.editor.symbols.Occurrence;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.OwnLines;
import faultline.server.editor.symbols.Spans;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says what each word is, for editors to colour. It knows what a grammar of patterns cannot: which names are inputs. */
public final class Highlighting {
    private static final Pattern WORD =
            Pattern.compile("\"(?:[^\"]|\"\")*+\"|/(?:[01]|st[rf]\\b)|#@|->|[A-Za-z0-9_.%]+(?:-[a-z]+)*+");

    private final Netlist netlist;
    private final List<Token> tokens = new ArrayList<>();

    public enum Colour {
        KEYWORD,
        GATE_TYPE,
        INPUT,
        FLIP_FLOP,
        SIGNAL,
        TEST,
        FAULT,
        PART,
        BITS,
        PATH,
        COMMENT
    }

    /** A token lies within one line. */
    public record Token(Span span, Colour colour, boolean isDefinition) {}

    private Highlighting(Netlist netlist) {
        this.netlist = netlist;
    }

    /** The tokens of the lines that the range touches, in text order. */
    public static List<Token> of(Snapshot snapshot, Span range) {
        Netlist netlist = snapshot.netlist();
        SourceText source = snapshot.source();
        int start = source.lineStart(range.line());
        int end = source.lineEnd(source.lineOf(range.end()));
        Highlighting colouring = new Highlighting(netlist);
        Spans.overlapping(OwnLines.statements(netlist), Statement::span, start, end)
                .forEach(colouring::addStatement);
        Spans.overlapping(OwnLines.annotations(netlist), Annotation::span, start, end)
                .forEach(colouring::addAnnotation);
        for (int line = range.line(); line <= source.lineOf(end); line++) {
            colouring.addComment(line);
        }
        colouring.tokens.sort(Comparator.comparingInt(token -> token.span().start()));
        return colouring.tokens;
    }

    private void addStatement(Statement statement) {
        Span whole = statement.span();
        if (statement.name().start() > whole.start()) {
            int end = Characters.skipName(whole.source().text(), whole.start(), whole.end());
            add(whole.source().span(whole.start(), end), Colour.KEYWORD);
        } else if (statement instanceof Definition gate && gate.type() != GateType.BROKEN) {
            DefinitionText.typeWord(gate).ifPresent(type -> add(type.span(), Colour.GATE_TYPE));
        }
        Occurrences.in(statement).forEach(this::addName);
    }

    /** The names are known from the tree. What lies between them is keywords, bits and paths. */
    private void addAnnotation(Annotation annotation) {
        int from = annotation.span().start();
        for (Occurrence name : Occurrences.in(netlist, annotation)) {
            addWordsBetween(from, name.word().start());
            addName(name);
            from = name.word().end();
        }
        addWordsBetween(from, annotation.span().end());
    }

    private void addWordsBetween(int start, int end) {
        Matcher word = WORD.matcher(netlist.annotationText().text()).region(start, end);
        while (word.find()) {
            char first = word.group().charAt(0);
            boolean isBits = first == '/' || Character.isDigit(first) || BitsSyntax.Positional.isBitCharacter(first);
            if (first != '-') {
                Span span = netlist.annotationText().span(word.start(), word.end());
                add(span, first == '"' ? Colour.PATH : isBits ? Colour.BITS : Colour.KEYWORD);
            }
        }
    }

    private void addComment(int line) {
        SourceText source = netlist.annotationText();
        int end = source.lineEnd(line);
        int at = source.lineStart(line);
        for (Annotation annotation : Spans.overlapping(OwnLines.annotations(netlist), Annotation::span, at, end)) {
            at = annotation.span().end();
        }
        while (at < end && source.text().charAt(at) != '#') {
            at++;
        }
        // A half-written annotation keeps the colours that the editor's own grammar gives it.
        if (at < end && !source.text().startsWith("#@ ", at)) {
            add(source.span(at, end), Colour.COMMENT);
        }
    }

    private void addName(Occurrence name) {
        Colour colour = switch (name.kind()) {
            case SIGNAL -> signalColour(netlist.signal(name.word().text()));
            case TEST -> Colour.TEST;
            case FAULT -> Colour.FAULT;
            case PART, CHAIN -> Colour.PART;
        };
        tokens.add(new Token(name.span(), colour, name.isDefinition()));
    }

    private Colour signalColour(int signal) {
        GateType type = signal == Netlist.NO_SIGNAL
                ? GateType.BROKEN
                : netlist.definition(signal).type();
        return type == GateType.INPUT ? Colour.INPUT : type.isFlipFlop() ? Colour.FLIP_FLOP : Colour.SIGNAL;
    }

    private void add(Span span, Colour colour) {
        if (span.end() > span.start()) {
            tokens.add(new Token(span, colour, false));
        }
    }
}
