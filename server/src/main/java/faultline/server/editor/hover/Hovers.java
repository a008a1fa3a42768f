package faultline.server.editor.hover;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Definition;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import faultline.server.design.GivenTest;
import faultline.server.editor.actions.Action;
import faultline.server.editor.completion.Vocabulary;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.editor.symbols.Occurrence;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.Sites;
import faultline.server.editor.symbols.Symbol;
import faultline.server.editor.symbols.VerilogName;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Chooses the hover for a place in the text. */
public record Hovers(
        Snapshot snapshot, int offset, Markup markup, boolean isInFull, Budget budget, Consumer<Tip> drafts) {
    private static final Duration PATIENCE = Duration.ofMillis(180);

    /** A small netlist takes milliseconds, unless Java is still cold or the machine is busy. Then half a hover helps nobody. */
    private static final Duration PATIENCE_IF_SMALL = Duration.ofSeconds(4);

    private static final int LONGEST_SMALL_TEXT = 100_000;

    /** The last words of a draft. */
    public static final String UNFINISHED = "The solver needs longer for the rest.";

    private static final String WAITING = "The solver waits for the errors in the netlist to be fixed.";

    public record Tip(Span span, String text) {}

    public static Optional<Tip> at(Snapshot snapshot, int offset, Markup markup, Budget budget) {
        return new Hovers(snapshot, offset, markup, false, budget, draft -> {}).tip();
    }

    /** As plain text, with no set or cube cut short. */
    public static Optional<Tip> inFull(Snapshot snapshot, int offset, Budget budget) {
        return new Hovers(snapshot, offset, Markup.plain(), true, budget, draft -> {}).tip();
    }

    /** The time that the solver gets. */
    public static Duration patience(SourceText source) {
        return source.text().length() <= LONGEST_SMALL_TEXT ? PATIENCE_IF_SMALL : PATIENCE;
    }

    /** Hands what it knows so far to {@code drafts} before each step that may take long. */
    public Optional<Tip> tip() {
        if (snapshot.kind().isVerilog()) {
            return VerilogName.at(snapshot, offset).flatMap(this::inVerilog);
        }
        return onFault().or(this::onTest).or(this::onPart).or(this::onSignal).or(this::onKeyword);
    }

    private Optional<Tip> inVerilog(VerilogName name) {
        VerilogHover hover = new VerilogHover(name, markup);
        return Optional.of(hover.heading())
                .filter(heading -> !heading.isEmpty())
                .map(heading -> solved(name.span(), heading, page -> hover.body(page, snapshot.focus(), budget)));
    }

    private Optional<Tip> onFault() {
        return Sites.writtenFaults(snapshot.netlist(), snapshot.source().span(offset, offset)).stream()
                .findFirst()
                .map(written -> solved(
                        written.span(),
                        "",
                        page -> FaultHover.of(page, page.design().fault(written), budget)));
    }

    /** On a test's name, wherever it stands, and on the bits of its line. */
    private Optional<Tip> onTest() {
        Optional<Word> name = Occurrences.at(snapshot.netlist(), offset)
                .filter(found -> found.kind() == Symbol.Kind.TEST)
                .map(Occurrence::word);
        if (Occurrences.annotationAt(snapshot.netlist(), offset).orElse(null) instanceof Annotation.Test test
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
        return Occurrences.at(snapshot.netlist(), offset)
                .filter(found -> found.kind() == Symbol.Kind.PART)
                .map(part -> solved(
                        part.span(), "", page -> PartHover.of(page, part.word().text(), budget)));
    }

    private Optional<Tip> onSignal() {
        return Sites.at(snapshot.netlist(), offset)
                .map(site -> solved(
                        Occurrences.at(snapshot.netlist(), offset).orElseThrow().span(),
                        SignalHover.heading(snapshot.netlist(), site, markup),
                        page -> SignalHover.of(page, site, snapshot.focus(), budget)));
    }

    private Optional<Tip> onKeyword() {
        Optional<Annotation> annotation = Occurrences.annotationAt(snapshot.netlist(), offset);
        if (annotation.isPresent()) {
            Word first = AnnotationReader.firstWord(annotation.get().span());
            String word = first.text().toLowerCase(Locale.ROOT);
            return Optional.ofNullable(AnnotationReader.FORMS.get(word))
                    .filter(form -> first.span().touches(offset))
                    .map(form -> new Tip(first.span(), markup.code(form) + "\n\n" + Vocabulary.meaning(word)));
        }
        if (Occurrences.statementAt(snapshot.netlist(), offset).orElse(null) instanceof Definition gate) {
            return DefinitionText.typeWord(gate)
                    .filter(type -> type.span().touches(offset))
                    .map(type -> new Tip(
                            type.span(),
                            Vocabulary.meaning(gate.type(), snapshot.netlist().isMuxLowFirst())));
        }
        return Optional.empty();
    }

    private Tip solved(Span span, String heading, Function<HoverText, String> body) {
        Consumer<String> draft =
                known -> drafts.accept(new Tip(span, Markup.paragraphs(Stream.of(heading, known, UNFINISHED))));
        draft.accept("");
        String text = snapshot.analysis()
                .map(analysis -> body.apply(new HoverText(
                        analysis,
                        markup,
                        isInFull ? Optional.empty() : Optional.of(Action.openHover("Show all", offset)),
                        draft)))
                .orElse(WAITING);
        return new Tip(span, Markup.paragraphs(Stream.of(heading, text)));
    }
}
