package faultline.server.editor.markers;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.annotation.VectorSyntax;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Output;
import faultline.grammar.netlist.Statement;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Spelling;
import faultline.server.editor.symbols.Occurrence;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.Outline;
import faultline.server.editor.symbols.OutlineEntry;
import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Remedies for the errors and warnings that reading a netlist finds. */
public final class QuickFixes {
    private final Netlist netlist;
    private final SourceText source;

    private QuickFixes(Netlist netlist) {
        this.netlist = netlist;
        source = netlist.annotationText();
    }

    /** The likeliest fix comes first. */
    public static List<Fix> of(Netlist netlist, Problem problem) {
        QuickFixes fixes = new QuickFixes(netlist);
        Span span = problem.span();
        Stream<Optional<Fix>> found = switch (problem.code()) {
            case "undefined-signal" ->
                Stream.of(
                        span.text().endsWith(";") ? Slips.inName(span) : Optional.empty(),
                        fixes.nearestSignal(span),
                        fixes.declareInput(span));
            case "unknown-gate" -> Stream.of(nearest(span, GateType.spellings()));
            case "unknown-annotation" -> Stream.of(nearest(span, AnnotationReader.WORDS));
            case "not-a-bit" -> Slips.at(span).map(Optional::of);
            case "undefined-fault" ->
                Stream.of(
                        Slips.inName(span),
                        fixes.nearestLabel(span, OutlineEntry.Kind.FAULT),
                        fixes.stuckAt(span, 0),
                        fixes.stuckAt(span, 1));
            case "undefined-test" -> Stream.of(fixes.nearestLabel(span, OutlineEntry.Kind.TEST), Slips.inName(span));
            case "undefined-part" -> Stream.of(fixes.nearestLabel(span, OutlineEntry.Kind.PART));
            case "missing-hash" -> Stream.of(fixes.addHash(span));
            case "not-an-annotation" -> Stream.of(fixes.makeAnnotation(span));
            case "observed-x" -> Stream.of(fixes.fillObserved(span, '0'), fixes.fillObserved(span, '1'));
            case "mux-order" -> Stream.of(fixes.addDialect());
            case "dead-logic" -> Stream.of(fixes.declareOutput(span));
            case SyntaxError.CODE ->
                Stream.concat(
                        Stream.of(fixes.nearestPortWord(span)), Slips.at(span).map(Optional::of));
            default -> Stream.empty();
        };
        return found.flatMap(Optional::stream).toList();
    }

    private static Optional<Fix> nearest(Span span, Iterable<String> candidates) {
        return Spelling.nearest(span.text(), candidates).map(word -> changeTo(span, word));
    }

    private static Fix changeTo(Span span, String word) {
        return new Fix("Change to " + Phrases.quote(word), new Edit(span, word));
    }

    private Optional<Fix> nearestSignal(Span span) {
        return Occurrences.at(netlist, span.start())
                .flatMap(use -> Spelling.nearest(use.word().text(), netlist.definedNames())
                        .map(name ->
                                changeTo(span, use.role() == Occurrence.Role.MENTION ? Quoting.name(name) : name)));
    }

    private Optional<Fix> nearestLabel(Span span, OutlineEntry.Kind kind) {
        return nearest(
                span,
                Outline.labelled(netlist).stream()
                        .filter(entry -> entry.kind() == kind)
                        .map(OutlineEntry::name)
                        .toList());
    }

    private Optional<Fix> stuckAt(Span span, int value) {
        return netlist.signal(span.text()) == Netlist.NO_SIGNAL
                ? Optional.empty()
                : Optional.of(changeTo(span, span.text() + "/" + value));
    }

    private Optional<Fix> nearestPortWord(Span span) {
        boolean opensLine = startOfCode(span) == span.start() && source.text().startsWith("(", span.end());
        return opensLine ? nearest(span, List.of("INPUT", "OUTPUT")) : Optional.empty();
    }

    /** The new input goes last, so that the bits of existing vectors keep their places. */
    private Optional<Fix> declareInput(Span span) {
        return Occurrences.at(netlist, span.start())
                .filter(use -> use.role() == Occurrence.Role.LOAD)
                .map(use -> new Fix(
                        "Declare " + Phrases.quote(span.text()) + " as an input",
                        afterLast(
                                statement -> statement instanceof Definition input && input.type() == GateType.INPUT,
                                "INPUT(" + span.text() + ")")));
    }

    private Optional<Fix> declareOutput(Span span) {
        return Optional.of(new Fix(
                "Declare " + Phrases.quote(span.text()) + " as an output",
                afterLast(Output.class::isInstance, "OUTPUT(" + span.text() + ")")));
    }

    private Optional<Fix> addDialect() {
        String line = "#@ dialect mux-low-first";
        return Optional.of(new Fix("Add " + Phrases.quote(line), afterLast(statement -> false, line)));
    }

    /** A line after the last statement of a kind, or else before the first statement. */
    private Edit afterLast(Predicate<Statement> kind, String line) {
        List<Statement> statements = netlist.statements();
        return statements.stream()
                .filter(kind)
                .reduce((earlier, later) -> later)
                .map(last -> Edit.linesAfter(source, last.span().end(), List.of(line)))
                .orElseGet(() -> Edit.insert(
                        source, source.lineStart(statements.get(0).span().line()), line + source.lineSeparator()));
    }

    private Optional<Fix> addHash(Span span) {
        boolean spaced = Characters.isBlank(span.text().charAt(1));
        return Optional.of(new Fix(
                "Add the missing '#'", new Edit(source.span(span.start(), span.start() + 1), spaced ? "#@" : "#@ ")));
    }

    private Optional<Fix> makeAnnotation(Span comment) {
        String text = source.text();
        int word = Characters.skipBlanks(text, comment.start() + "#@".length(), comment.end());
        if (startOfCode(comment) == comment.start()) {
            return Optional.of(new Fix("Add a space after '#@'", Edit.insert(source, word, " ")));
        }
        Span mark = source.span(Characters.trimEnd(text, 0, comment.start()), word);
        return Optional.of(
                new Fix("Move the annotation to a line of its own", new Edit(mark, source.lineSeparator() + "#@ ")));
    }

    private Optional<Fix> fillObserved(Span span, char fill) {
        return Occurrences.annotationAt(netlist, span.start())
                .flatMap(line -> bitsOf(((Annotation.Observe) line).vector()))
                .map(bits -> new Fix(
                        "The X bits were applied as " + fill,
                        new Edit(span, netlist.ports().vector(bits).replace('X', fill))));
    }

    private Optional<BitsSyntax> bitsOf(VectorSyntax vector) {
        if (vector instanceof BitsSyntax bits) {
            return Optional.of(bits);
        }
        return netlist.annotations(Annotation.Test.class).stream()
                .filter(test -> test.name().text().equals(vector.span().text()))
                .findFirst()
                .map(Annotation.Test::vector);
    }

    private int startOfCode(Span span) {
        return Characters.skipBlanks(source.text(), source.lineStart(span.line()), span.end());
    }
}
