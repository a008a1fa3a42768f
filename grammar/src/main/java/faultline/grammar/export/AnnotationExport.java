package faultline.grammar.export;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.AnnotationLayout;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.annotation.VectorSyntax;
import faultline.grammar.netlist.Defect;
import faultline.grammar.netlist.GateFunction;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Spells a netlist's annotations with original names and plain gates, which every exported file understands. */
final class AnnotationExport {
    private final Netlist netlist;
    private final UnaryOperator<String> relocate;
    private final Map<Span, String> edits = new TreeMap<>(Comparator.comparingInt(Span::start));

    AnnotationExport(Netlist netlist, UnaryOperator<String> relocate) {
        this.netlist = netlist;
        this.relocate = relocate;
    }

    /** The writers give names and put multiplexers in order themselves, so those lines are left out. */
    List<String> lines(BitSet leftOut) {
        Set<Annotation> sound = new HashSet<>(netlist.soundAnnotations());
        return netlist.annotations().stream()
                .filter(line -> !(line instanceof Annotation.OriginalName
                        || line instanceof Annotation.Setup
                        || line instanceof Annotation.MuxLowFirst))
                .filter(line -> !(line instanceof Annotation.Unknown unknown
                        && sound.contains(line)
                        && leftOut.get(netlist.signal(unknown.signals().get(0).text()))))
                .map(line -> sound.contains(line) ? spell(line) : line.span().text())
                .toList();
    }

    private String spell(Annotation annotation) {
        // These may be implied by the cells, and then have no text of their own.
        if (annotation instanceof Annotation.Constrain
                || annotation instanceof Annotation.Mask
                || annotation instanceof Annotation.Unknown
                || annotation instanceof Annotation.Chain) {
            return new AnnotationLayout(this::name).of(annotation);
        }
        if (annotation instanceof Annotation.PortOrder) {
            return "#@ " + netlist.ports().names().line();
        }
        edits.clear();
        annotation.faults().forEach(this::editFault);
        if (annotation instanceof Annotation.Test test) {
            editBits(test.vector());
            editBits(test.response());
        } else if (annotation instanceof Annotation.Observe observe) {
            editBits(observe.vector());
            editBits(observe.response());
        }
        annotation.files().forEach(file -> edits.put(file.span(), Quoting.quote(relocate.apply(file.text()))));
        Span span = annotation.span();
        StringBuilder text = new StringBuilder();
        int at = span.start();
        for (Map.Entry<Span, String> edit : edits.entrySet()) {
            text.append(span.source().text(), at, edit.getKey().start()).append(edit.getValue());
            at = edit.getKey().end();
        }
        return text.append(span.source().text(), at, span.end()).toString();
    }

    private void editFault(FaultSyntax fault) {
        if (fault instanceof FaultSyntax.Multiple multiple) {
            multiple.members().forEach(this::editFault);
        } else if (!(fault instanceof FaultSyntax.Reference)) {
            Defect defect = netlist.faultNames().resolve(fault).get(0);
            edits.put(
                    fault.span(),
                    defect instanceof StuckSite line
                            ? plainSpelling(line)
                            : netlist.faultNames().spell(defect));
        }
    }

    /** A cell's pin becomes the pin of the gate that it feeds, and a multiplexer's is numbered as it is written. */
    private String plainSpelling(StuckSite fault) {
        Site site = fault.site();
        if (site.isStem() || !(netlist.load(site.signal(), site.load()) instanceof Load.Pin pin)) {
            return netlist.faultNames().spell(fault);
        }
        List<Integer> operands = GateFunction.operands(netlist, pin.gate());
        boolean swapped =
                netlist.definition(pin.gate()).type() == GateType.MUX && netlist.isMuxLowFirst() && pin.pin() > 0;
        String gate = netlist.originalName(pin.gate());
        return Quoting.name(netlist.originalName(site.signal())) + "->"
                + (gate.equals("OUTPUT") ? Quoting.quote(gate) : Quoting.name(gate))
                + (Collections.frequency(operands, site.signal()) > 1
                        ? "(" + (swapped ? 4 - pin.pin() : pin.pin() + 1) + ")"
                        : "")
                + FaultSyntax.ending(fault.value(), fault.isSlow());
    }

    private void editBits(@Nullable VectorSyntax bits) {
        if (bits instanceof BitsSyntax.Named named) {
            named.assignments()
                    .forEach(bit -> edits.put(
                            bit.port().signal().span(), name(bit.port().signal())));
        }
    }

    private String name(Word word) {
        int signal = netlist.signal(word.text());
        return Quoting.name(signal == Netlist.NO_SIGNAL ? word.text() : netlist.originalName(signal));
    }
}
