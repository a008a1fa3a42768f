package faultline.grammar.annotation;

import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes an annotation again with regular spacing and keywords in lower case. {@code signal} spells a signal's name. */
public record AnnotationLayout(Function<Word, String> signal) {
    /** Names and bits stay as they were typed. */
    public static final AnnotationLayout AS_TYPED = new AnnotationLayout(AnnotationLayout::typed);

    public String of(Annotation annotation) {
        return "#@ " + body(annotation);
    }

    private String body(Annotation annotation) {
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
        } else if (annotation instanceof Annotation.PortOrder order) {
            return ("ports " + join(order.vector(), this::port, ", ")).strip()
                    + (" -> " + join(order.response(), this::port, ", ")).stripTrailing();
        } else if (annotation instanceof Annotation.Patterns patterns) {
            return "patterns " + typed(patterns.file());
        } else if (annotation instanceof Annotation.RequireCoverage coverage) {
            return "require coverage " + coverage.percent().toPlainString()
                    + (coverage.span().text().endsWith("%") ? "%" : "");
        } else if (annotation instanceof Annotation.RequireSequence line) {
            List<String> settings = Stream.concat(
                            Stream.of("init = " + line.first()).filter(any -> line.first() != 'X'),
                            Stream.ofNullable(line.scope()).map(scope -> "scope = " + typed(scope)))
                    .toList();
            return "require coverage " + line.percent().toPlainString() + "% of " + typed(line.file())
                    + (settings.isEmpty() ? "" : " (" + String.join(", ", settings) + ")");
        } else if (annotation instanceof Annotation.RequireDetections required) {
            return "require " + Phrases.count(required.times(), "detection") + clause(" of ", required.faults());
        } else if (annotation instanceof Annotation.Constrain constrain) {
            return "constrain " + signal.apply(constrain.signal()) + (constrain.value() ? " = 1" : " = 0");
        } else if (annotation instanceof Annotation.Mask mask) {
            return "mask " + join(mask.outputs(), this::port, ", ");
        } else if (annotation instanceof Annotation.Unknown unknown) {
            return "unknown " + join(unknown.signals(), signal, ", ");
        } else if (annotation instanceof Annotation.Model model) {
            return "model " + join(model.models(), FaultModel::toString, ", ");
        } else if (annotation instanceof Annotation.Launch launch) {
            return launch.onShift() ? "launch shift" : "launch capture";
        } else if (annotation instanceof Annotation.SlowPins) {
            return "pins slow";
        } else if (annotation instanceof Annotation.Observe observe) {
            return "observe " + typed(observe.part()) + " = " + vector(observe.vector()) + " -> "
                    + vector(observe.response());
        } else if (annotation instanceof Annotation.ObserveLog log) {
            Word against = log.against();
            return "observe " + typed(log.part()) + " from " + typed(log.log())
                    + (against == null ? "" : " against " + typed(against))
                    + (log.through().isPresent() ? " through " + log.through().getAsInt() : "");
        } else if (annotation instanceof Annotation.Diagnosis diagnosis) {
            return "diagnosis " + typed(diagnosis.part()) + " = " + join(diagnosis.faults(), this::fault, " | ");
        } else if (annotation instanceof Annotation.Liberty liberty) {
            return "liberty " + typed(liberty.file());
        } else if (annotation instanceof Annotation.Top top) {
            return "top " + typed(top.module());
        } else if (annotation instanceof Annotation.NetlistFile netlist) {
            return "netlist " + typed(netlist.file());
        } else if (annotation instanceof Annotation.Chain chain) {
            return "chain "
                    + (chain.name().isQuoted()
                            ? typed(chain.name())
                            : chain.name().text()) + " = " + signal.apply(chain.scanIn()) + ", "
                    + join(chain.cells(), signal, ", ") + ", " + signal.apply(chain.scanOut());
        } else if (annotation instanceof Annotation.OriginalName name) {
            return "name " + signal.apply(name.signal()) + " = " + typed(name.original());
        }
        return "dialect mux-low-first";
    }

    private String clause(String word, List<FaultSyntax> faults) {
        return faults.isEmpty() ? "" : word + join(faults, this::fault, ", ");
    }

    private String fault(FaultSyntax fault) {
        if (fault instanceof FaultSyntax.StuckAt single) {
            Word sink = single.sink();
            Word pin = single.pin();
            return signal.apply(single.signal())
                    + (sink == null ? "" : "->" + typed(sink))
                    + (pin == null ? "" : "(" + typed(pin) + ")")
                    + FaultSyntax.ending(single.value(), single.isSlow());
        } else if (fault instanceof FaultSyntax.Shorted bridge) {
            return bridge.kind() + "(" + signal.apply(bridge.a()) + ", " + signal.apply(bridge.b()) + ")";
        }
        return fault instanceof FaultSyntax.Multiple multiple
                ? "{" + join(multiple.members(), this::fault, ", ") + "}"
                : fault.span().text();
    }

    private String vector(VectorSyntax vector) {
        return vector instanceof BitsSyntax.Named named
                ? assignments(named.first()) + (named.second() == null ? "" : "~" + assignments(named.second()))
                : vector.span().text();
    }

    private String assignments(List<BitsSyntax.Assignment> bits) {
        return "(" + join(bits, bit -> port(bit.port()) + "=" + bit.value(), ", ") + ")";
    }

    private String port(PortSyntax port) {
        return port.captured() ? "DFF(" + signal.apply(port.signal()) + ")" : signal.apply(port.signal());
    }

    private static String typed(Word word) {
        return word.span().text();
    }

    private static <T> String join(List<T> items, Function<T, String> spell, String separator) {
        return items.stream().map(spell).collect(Collectors.joining(separator));
    }
}
