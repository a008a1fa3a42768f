package faultline.grammar.annotation;

import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One {@code #@} line as written. {@code docs/language.md} gives the meaning of each. */
public sealed interface Annotation {
    /** The words that begin an annotation. */
    List<String> WORDS = List.of(
            "fault",
            "test",
            "redundant",
            "untestable",
            "equivalent",
            "patterns",
            "require",
            "constrain",
            "mask",
            "observe",
            "diagnosis",
            "chain",
            "name",
            "dialect");

    /** From the {@code #@} to the last token, without a trailing comment. */
    Span span();

    /** Every fault that the line mentions, in order. */
    default List<FaultSyntax> faults() {
        return List.of();
    }

    record FaultName(Span span, Word name, FaultSyntax fault) implements Annotation {
        @Override
        public List<FaultSyntax> faults() {
            return List.of(fault);
        }
    }

    record Test(
            Span span,
            Word name,
            BitsSyntax vector,
            @Nullable BitsSyntax response,
            List<FaultSyntax> detects,
            List<FaultSyntax> distinguishes)
            implements Annotation {
        @Override
        public List<FaultSyntax> faults() {
            return Stream.concat(detects.stream(), distinguishes.stream()).toList();
        }
    }

    record Redundant(Span span, List<FaultSyntax> faults) implements Annotation {}

    record Untestable(Span span, List<FaultSyntax> faults) implements Annotation {}

    record Equivalent(Span span, List<FaultSyntax> faults) implements Annotation {}

    record Patterns(Span span, Word file) implements Annotation {}

    record RequireCoverage(Span span, BigDecimal percent) implements Annotation {}

    /** With no faults, it is about every testable one. */
    record RequireDetections(Span span, int times, List<FaultSyntax> faults) implements Annotation {}

    record Constrain(Span span, Word signal, boolean value) implements Annotation {}

    record Mask(Span span, List<PortSyntax> outputs) implements Annotation {}

    /** What a part answered. */
    sealed interface Observation extends Annotation {
        Word part();
    }

    record Observe(Span span, Word part, VectorSyntax vector, BitsSyntax response) implements Observation {}

    /** The log is a fail log exactly when {@code against} names its patterns. */
    record ObserveLog(
            Span span, Word part, Word log, @Nullable Word against, OptionalInt through) implements Observation {}

    record Diagnosis(Span span, Word part, List<FaultSyntax> faults) implements Annotation {}

    /** The flip-flops of a scan chain, from scan-in to scan-out. */
    record Chain(Span span, Word name, Word scanIn, List<Word> cells, Word scanOut) implements Annotation {}

    record OriginalName(Span span, Word signal, Word original) implements Annotation {}

    /** {@code dialect mux-low-first}. */
    record MuxLowFirst(Span span) implements Annotation {}
}
