package faultline.server.editor.hover;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import faultline.server.design.GivenTest;
import faultline.server.editor.completion.Vocabulary;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.editor.symbols.Occurrence;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.Sites;
import faultline.server.editor.symbols.Symbol;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Chooses the hover for a place in the text. */
public final class Hovers {
    /** The time that the solver gets. */
    public static final Duration PATIENCE = Duration.ofMillis(180);

    /** The last words of a draft. */
    public static final String UNFINISHED = "The solver needs longer for the rest.";

    private static final String WAITING = "The solver waits for the errors in the netlist to be fixed.";

    private final Snapshot snapshot;
    private final Netlist netlist;
    private final int offset;
    private final Markup markup;
    private final Budget budget;
    private final Consumer<Tip> drafts;

    public record Tip(Span span, String text) {}

    private Hovers(Snapshot snapshot, int offset, Markup markup, Budget budget, Consumer<Tip> drafts) {
        this.snapshot = snapshot;
        this.netlist = snapshot.netlist();
        this.offset = offset;
        this.markup = markup;
        this.budget = budget;
        this.drafts = drafts;
    }

    public static Optional<Tip> at(Snapshot snapshot, int offset, Markup markup, Budget budget) {
        return at(snapshot, offset, markup, budget, draft -> {});
    }

    /** Hands what it knows so far to {@code drafts} before each step that may take long. */
    public static Optional<Tip> at(Snapshot snapshot, int offset, Markup markup, Budget budget, Consumer<Tip> drafts) {
        Hovers hovers = new Hovers(snapshot, offset, markup, budget, drafts);
        return hovers.onFault()
                .or(hovers::onTest)
                .or(hovers::onPart)
                .or(hovers::onSignal)
                .or(hovers::onKeyword);
    }

    private Optional<Tip> onFault() {
        return Sites.writtenFaults(netlist, snapshot.source().span(offset, offset)).stream()
                .findFirst()
                .map(written -> solved(
                        written.span(),
                        "",
                        page -> FaultHover.of(page, page.design().fault(written), budget)));
    }

    /** On a test's name, wherever it stands, and on the bits of its line. */
    private Optional<Tip> onTest() {
        Optional<Word> name = Occurrences.at(netlist, offset)
                .filter(found -> found.kind() == Symbol.Kind.TEST)
                .map(Occurrence::word);
        if (Occurrences.annotationAt(netlist, offset).orElse(null) instanceof Annotation.Test test
                && test.vector() instanceof BitsSyntax.Positional bits
                && bits.span().touches(offset)) {
            name = Optional.of(Word.at(bits.span(), test.name().text()));
        }
        return name.map(word -> solved(
                word.span(),
                "",
                page -> page.analysis()
                        .design()
                        .testLine(word.text())
                        .map(line -> TestHover.of(page, GivenTest.of(page.design(), line), budget))
                        .orElse("The solver waits for the errors in this test to be fixed.")));
    }

    private Optional<Tip> onPart() {
        return Occurrences.at(netlist, offset)
                .filter(found -> found.kind() == Symbol.Kind.PART)
                .map(part -> solved(
                        part.span(), "", page -> PartHover.of(page, part.word().text(), budget)));
    }

    private Optional<Tip> onSignal() {
        return Sites.at(netlist, offset)
                .map(site -> solved(
                        Occurrences.at(netlist, offset).orElseThrow().span(),
                        SignalHover.heading(netlist, site, markup),
                        page -> SignalHover.of(page, site, snapshot.focus(), budget)));
    }

    private Optional<Tip> onKeyword() {
        Optional<Annotation> annotation = Occurrences.annotationAt(netlist, offset);
        if (annotation.isPresent()) {
            Word first = AnnotationReader.firstWord(annotation.get().span());
            String word = first.text().toLowerCase(Locale.ROOT);
            return Optional.ofNullable(AnnotationReader.FORMS.get(word))
                    .filter(form -> first.span().touches(offset))
                    .map(form -> new Tip(first.span(), markup.code(form) + "\n\n" + Vocabulary.meaning(word)));
        }
        if (Occurrences.statementAt(netlist, offset).orElse(null) instanceof Definition gate) {
            return DefinitionText.typeWord(gate)
                    .filter(type -> type.span().touches(offset))
                    .map(type -> new Tip(type.span(), Vocabulary.meaning(gate.type(), netlist.isMuxLowFirst())));
        }
        return Optional.empty();
    }

    private Tip solved(Span span, String heading, Function<HoverText, String> body) {
        Consumer<String> draft =
                known -> drafts.accept(new Tip(span, Markup.paragraphs(Stream.of(heading, known, UNFINISHED))));
        draft.accept("");
        String text = snapshot.analysis()
                .map(analysis -> body.apply(new HoverText(analysis, markup, draft)))
                .orElse(WAITING);
        return new Tip(span, Markup.paragraphs(Stream.of(heading, text)));
    }
}
