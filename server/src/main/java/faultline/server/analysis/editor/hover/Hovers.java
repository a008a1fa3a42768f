package faultline.server.analysis.editor.hover;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import faultline.server.analysis.design.GivenTest;
import faultline.server.analysis.editor.Occurrence;
import faultline.server.analysis.editor.Occurrences;
import faultline.server.analysis.editor.Signals;
import faultline.server.analysis.editor.Sites;
import faultline.server.analysis.editor.Snapshot;
import faultline.server.analysis.editor.Symbol;
import faultline.server.analysis.editor.Vocabulary;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Chooses the hover for a place in the text. */
public final class Hovers {
    /** The time that the solver gets. With what cannot be interrupted, a hover waits for it 200 ms at most. */
    public static final Duration PATIENCE = Duration.ofMillis(150);

    private static final String WAITING = "The solver waits for the errors in the netlist to be fixed.";

    private Hovers() {}

    public record Tip(Span span, String text) {}

    public static Optional<Tip> at(Snapshot snapshot, int offset, Markup markup, Budget budget) {
        return onFault(snapshot, offset, markup, budget)
                .or(() -> onTest(snapshot, offset, markup, budget))
                .or(() -> onPart(snapshot, offset, markup, budget))
                .or(() -> onSignal(snapshot, offset, markup, budget))
                .or(() -> onKeyword(snapshot.netlist(), offset, markup));
    }

    private static Optional<Tip> onFault(Snapshot snapshot, int offset, Markup markup, Budget budget) {
        return Sites.writtenFaults(snapshot.netlist(), snapshot.source().span(offset, offset)).stream()
                .findFirst()
                .map(written -> new Tip(
                        written.span(),
                        solved(
                                snapshot,
                                markup,
                                page -> FaultHover.of(page, page.design().fault(written), budget))));
    }

    /** On a test's name, wherever it stands, and on the bits of its line. */
    private static Optional<Tip> onTest(Snapshot snapshot, int offset, Markup markup, Budget budget) {
        Netlist netlist = snapshot.netlist();
        Optional<Word> name = Occurrences.at(netlist, offset)
                .filter(found -> found.kind() == Symbol.Kind.TEST)
                .map(Occurrence::word);
        if (Occurrences.annotationAt(netlist, offset).orElse(null) instanceof Annotation.Test test
                && test.vector() instanceof BitsSyntax.Positional bits
                && bits.span().touches(offset)) {
            name = Optional.of(Word.at(bits.span(), test.name().text()));
        }
        return name.map(word -> new Tip(
                word.span(),
                solved(
                        snapshot,
                        markup,
                        page -> page.analysis()
                                .testLine(word.text())
                                .map(line -> TestHover.of(page, GivenTest.of(page.design(), line), budget))
                                .orElse("The solver waits for the errors in this test to be fixed."))));
    }

    private static Optional<Tip> onPart(Snapshot snapshot, int offset, Markup markup, Budget budget) {
        return Occurrences.at(snapshot.netlist(), offset)
                .filter(found -> found.kind() == Symbol.Kind.PART)
                .map(part -> new Tip(
                        part.span(),
                        solved(
                                snapshot,
                                markup,
                                page -> PartHover.of(page, part.word().text(), budget))));
    }

    private static Optional<Tip> onSignal(Snapshot snapshot, int offset, Markup markup, Budget budget) {
        Netlist netlist = snapshot.netlist();
        return Sites.at(netlist, offset).map(site -> {
            String body = solved(snapshot, markup, page -> SignalHover.of(page, site, snapshot.focus(), budget));
            Span name = Occurrences.at(netlist, offset).orElseThrow().span();
            return new Tip(name, Markup.paragraphs(Stream.of(SignalHover.heading(netlist, site, markup), body)));
        });
    }

    private static Optional<Tip> onKeyword(Netlist netlist, int offset, Markup markup) {
        Optional<Annotation> annotation = Occurrences.annotationAt(netlist, offset);
        if (annotation.isPresent()) {
            Span line = annotation.get().span();
            String text = line.source().text();
            int start = Characters.skipBlanks(text, line.start() + "#@".length(), line.end());
            Word first = line.source().word(start, Characters.skipName(text, start, line.end()));
            String word = first.text().toLowerCase(Locale.ROOT);
            return Optional.ofNullable(AnnotationReader.FORMS.get(word))
                    .filter(form -> first.span().touches(offset))
                    .map(form -> new Tip(first.span(), markup.code(form) + "\n\n" + Vocabulary.meaning(word)));
        }
        if (Occurrences.statementAt(netlist, offset).orElse(null) instanceof Definition gate) {
            return Signals.typeWord(gate)
                    .filter(type -> type.span().touches(offset))
                    .map(type -> new Tip(type.span(), Vocabulary.meaning(gate.type(), netlist.isMuxLowFirst())));
        }
        return Optional.empty();
    }

    private static String solved(Snapshot snapshot, Markup markup, Function<Page, String> text) {
        return snapshot.analysis()
                .map(analysis -> text.apply(new Page(analysis, markup)))
                .orElse(WAITING);
    }
}
