package faultline.server.editor.formatting;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.PortSyntax;
import faultline.grammar.annotation.VectorSyntax;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes an annotation again with regular spacing and keywords in lower case. Names and bits stay as they were typed. */
final class AnnotationLayout {
    private AnnotationLayout() {}

    static String of(Annotation annotation) {
        return "#@ " + body(annotation);
    }

    private static String body(Annotation annotation) {
        if (annotation instanceof Annotation.FaultName named) {
            return "fault " + typed(named.name()) + " = " + fault(named.fault());
        } else if (annotation instanceof Annotation.Test test) {
            BitsSyntax response = test.response();
            return "test " + typed(test.name()) + " = " + vector(test.vector())
                    + (response == null ? "" : " -> " + vector(response))
                    + clause(" detects ", test.detects())
                    + clause(" distinguishes ", test.distinguishes());
        } else if (annotation instanceof Annotation.Redundant) {
            return clause("redundant ", annotation.faults());
        } else if (annotation instanceof Annotation.Untestable) {
            return clause("untestable ", annotation.faults());
        } else if (annotation instanceof Annotation.Equivalent) {
            return clause("equivalent ", annotation.faults());
        } else if (annotation instanceof Annotation.Patterns patterns) {
            return "patterns " + typed(patterns.file());
        } else if (annotation instanceof Annotation.RequireCoverage coverage) {
            return "require coverage " + coverage.percent().toPlainString()
                    + (coverage.span().text().endsWith("%") ? "%" : "");
        } else if (annotation instanceof Annotation.RequireDetections required) {
            return "require " + Phrases.count(required.times(), "detection") + clause(" of ", required.faults());
        } else if (annotation instanceof Annotation.Constrain constrain) {
            return "constrain " + typed(constrain.signal()) + (constrain.value() ? " = 1" : " = 0");
        } else if (annotation instanceof Annotation.Mask mask) {
            return "mask " + join(mask.outputs(), AnnotationLayout::port, ", ");
        } else if (annotation instanceof Annotation.Observe observe) {
            return "observe " + typed(observe.part()) + " = " + vector(observe.vector()) + " -> "
                    + vector(observe.response());
        } else if (annotation instanceof Annotation.ObserveLog log) {
            Word against = log.against();
            return "observe " + typed(log.part()) + " from " + typed(log.log())
                    + (against == null ? "" : " against " + typed(against))
                    + (log.through().isPresent() ? " through " + log.through().getAsInt() : "");
        } else if (annotation instanceof Annotation.Diagnosis diagnosis) {
            return "diagnosis " + typed(diagnosis.part()) + " = "
                    + join(diagnosis.faults(), AnnotationLayout::fault, " | ");
        } else if (annotation instanceof Annotation.Chain chain) {
            return "chain " + typed(chain.name()) + " = " + typed(chain.scanIn()) + ", "
                    + join(chain.cells(), AnnotationLayout::typed, ", ") + ", " + typed(chain.scanOut());
        } else if (annotation instanceof Annotation.OriginalName name) {
            return "name " + typed(name.signal()) + " = " + typed(name.original());
        }
        return "dialect mux-low-first";
    }

    private static String clause(String word, List<FaultSyntax> faults) {
        return faults.isEmpty() ? "" : word + join(faults, AnnotationLayout::fault, ", ");
    }

    private static String fault(FaultSyntax fault) {
        if (fault instanceof FaultSyntax.StuckAt single) {
            Word sink = single.sink();
            Word pin = single.pin();
            return typed(single.signal())
                    + (sink == null ? "" : "->" + typed(sink))
                    + (pin == null ? "" : "(" + typed(pin) + ")")
                    + (single.value() ? "/1" : "/0");
        }
        return fault instanceof FaultSyntax.Multiple multiple
                ? "{" + join(multiple.members(), AnnotationLayout::fault, ", ") + "}"
                : fault.span().text();
    }

    private static String vector(VectorSyntax vector) {
        return vector instanceof BitsSyntax.Named named
                ? "(" + join(named.assignments(), bit -> port(bit.port()) + "=" + bit.value(), ", ") + ")"
                : vector.span().text();
    }

    private static String port(PortSyntax port) {
        return port.captured() ? "DFF(" + typed(port.signal()) + ")" : typed(port.signal());
    }

    private static String typed(Word word) {
        return word.span().text();
    }

    private static <T> String join(List<T> items, Function<T, String> spell, String separator) {
        return items.stream().map(spell).collect(Collectors.joining(separator));
    }
}
