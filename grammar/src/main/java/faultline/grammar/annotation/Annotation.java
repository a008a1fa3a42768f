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

    /** From the {@code #@} to the last token, without a trailing comment. */
    Span span();

    /** Every fault that the line mentions, in order. */
    default List<FaultSyntax> faults() {
        return List.of();
    }

    /** The files that the line names. */
    default List<Word> files() {
        return this instanceof ObserveLog log
                ? Stream.concat(Stream.of(log.log), Stream.ofNullable(log.against))
                        .toList()
                : this instanceof Patterns patterns ? List.of(patterns.file) : List.of();
    }

    /** The vector and the response that the line spells out. */
    default List<BitsSyntax> bits() {
        if (this instanceof Observe observe) {
            return observe.vector instanceof BitsSyntax vector
                    ? List.of(vector, observe.response)
                    : List.of(observe.response);
        }
        return this instanceof Test test
                ? Stream.concat(Stream.of(test.vector), Stream.ofNullable(test.response))
                        .toList()
                : List.of();
    }

    /** Whether its meaning depends on the order of the ports. */
    default boolean isPositional() {
        return bits().stream().anyMatch(bits -> !(bits instanceof BitsSyntax.Named));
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
            implements Claim {
        @Override
        public List<FaultSyntax> faults() {
            return Stream.concat(detects.stream(), distinguishes.stream()).toList();
        }
    }

    record Redundant(Span span, List<FaultSyntax> faults) implements Claim {}

    record Untestable(Span span, List<FaultSyntax> faults) implements Claim {}

    record Equivalent(Span span, List<FaultSyntax> faults) implements Claim {}

    /** The ports that the bits of the lines below were written for. */
    record PortOrder(Span span, List<PortSyntax> vector, List<PortSyntax> response) implements Annotation {}

    record Patterns(Span span, Word file) implements Claim {}

    record RequireCoverage(Span span, BigDecimal percent) implements Claim {}

    /** The coverage of a waveform or a file of cycles, from the {@code first} state: 0, 1 or X. */
    record RequireSequence(
            Span span,
            BigDecimal percent,
            Word file,
            char first,
            @Nullable Word scope) implements Claim {
        @Override
        public List<Word> files() {
            return List.of(file);
        }
    }

    /** With no faults, it is about every testable one. */
    record RequireDetections(Span span, int times, List<FaultSyntax> faults) implements Claim {}

    record Constrain(Span span, Word signal, boolean value) implements Annotation {}

    record Mask(Span span, List<PortSyntax> outputs) implements Annotation {}

    record Unknown(Span span, List<Word> signals) implements Annotation {}

    record Model(Span span, List<FaultModel> models) implements Annotation {}

    record Launch(Span span, boolean onShift) implements Annotation {}

    record SlowPins(Span span) implements Annotation {}

    /** A line that is true or false. */
    sealed interface Claim extends Annotation {}

    /** What a part answered. */
    sealed interface Observation extends Annotation {
        Word part();
    }

    record Observe(Span span, Word part, VectorSyntax vector, BitsSyntax response) implements Observation {}

    /** The log is a fail log exactly when {@code against} names its patterns. */
    record ObserveLog(
            Span span, Word part, Word log, @Nullable Word against, OptionalInt through)
            implements Observation, Claim {}

    record Diagnosis(Span span, Word part, List<FaultSyntax> faults) implements Claim {}

    /** The flip-flops of a scan chain, from scan-in to scan-out. */
    record Chain(Span span, Word name, Word scanIn, List<Word> cells, Word scanOut) implements Annotation {}

    record OriginalName(Span span, Word signal, Word original) implements Annotation {}

    /** A line that says how the netlist is read, and which its exports do not need. */
    sealed interface Setup extends Annotation {}

    record Liberty(Span span, Word file) implements Setup {
        @Override
        public List<Word> files() {
            return List.of(file);
        }
    }

    record Top(Span span, Word module) implements Setup {}

    /** Tells an editor which netlist a file of annotations is about. */
    record NetlistFile(Span span, Word file) implements Setup {
        @Override
        public List<Word> files() {
            return List.of(file);
        }
    }

    /** {@code dialect mux-low-first}. */
    record MuxLowFirst(Span span) implements Annotation {}
}
