package faultline.server.editor.symbols;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.VectorSyntax;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.Word;
import faultline.server.editor.symbols.Occurrence.Role;
import faultline.server.editor.symbols.Symbol.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the names in statements and annotations. Navigation, rename and colouring all rest on this. */
public final class Occurrences {
    private Occurrences() {}

    /** The name that the cursor touches. */
    public static Optional<Occurrence> at(Netlist netlist, int offset) {
        return annotationAt(netlist, offset)
                .map(annotation -> in(netlist, annotation))
                .or(() -> statementAt(netlist, offset).map(Occurrences::in))
                .orElse(List.of())
                .stream()
                .filter(occurrence -> occurrence.span().touches(offset))
                .findFirst();
    }

    /** Every occurrence of a symbol, in text order. */
    public static List<Occurrence> of(Netlist netlist, Symbol symbol) {
        List<Occurrence> found = new ArrayList<>();
        Consumer<Occurrence> keep = occurrence -> {
            if (occurrence.kind() == symbol.kind() && occurrence.word().text().equals(symbol.name())) {
                found.add(occurrence);
            }
        };
        if (symbol.kind() == Kind.SIGNAL && netlist.hardware().isEmpty()) {
            netlist.statementsWith(symbol.name())
                    .forEach(statement -> in(statement).forEach(keep));
        }
        OwnLines.annotations(netlist)
                .forEach(annotation -> in(netlist, annotation).forEach(keep));
        found.sort(Comparator.comparingInt(occurrence -> occurrence.word().start()));
        return found;
    }

    public static Optional<Statement> statementAt(Netlist netlist, int offset) {
        return Spans.touching(OwnLines.statements(netlist), Statement::span, offset);
    }

    public static Optional<Annotation> annotationAt(Netlist netlist, int offset) {
        return Spans.touching(OwnLines.annotations(netlist), Annotation::span, offset);
    }

    public static List<Occurrence> in(Statement statement) {
        if (!(statement instanceof Definition definition)) {
            return List.of(new Occurrence(Kind.SIGNAL, statement.name(), Role.LOAD));
        }
        List<Occurrence> found = new ArrayList<>(1 + definition.pins().size());
        found.add(new Occurrence(Kind.SIGNAL, definition.name(), Role.DEFINITION));
        definition.pins().forEach(pin -> found.add(new Occurrence(Kind.SIGNAL, pin, Role.LOAD)));
        return found;
    }

    /** The name that an annotation defines. */
    public static Optional<Occurrence> declaredBy(Annotation annotation) {
        Occurrence name = null;
        if (annotation instanceof Annotation.FaultName fault) {
            name = new Occurrence(Kind.FAULT, fault.name(), Role.DEFINITION);
        } else if (annotation instanceof Annotation.Test test) {
            name = new Occurrence(Kind.TEST, test.name(), Role.DEFINITION);
        } else if (annotation instanceof Annotation.Observation observation) {
            name = new Occurrence(Kind.PART, observation.part(), Role.DEFINITION);
        } else if (annotation instanceof Annotation.Chain chain) {
            name = new Occurrence(Kind.CHAIN, chain.name(), Role.DEFINITION);
        }
        return Optional.ofNullable(name);
    }

    /** In text order. */
    public static List<Occurrence> in(Netlist netlist, Annotation annotation) {
        List<Occurrence> found = new ArrayList<>();
        declaredBy(annotation).ifPresent(found::add);
        if (annotation instanceof Annotation.Test test) {
            addVector(test.vector(), found);
            addVector(test.response(), found);
        } else if (annotation instanceof Annotation.Observe observe) {
            addVector(observe.vector(), found);
            addVector(observe.response(), found);
        } else if (annotation instanceof Annotation.Diagnosis diagnosis) {
            found.add(new Occurrence(Kind.PART, diagnosis.part(), Role.MENTION));
        } else if (annotation instanceof Annotation.PortOrder order) {
            Stream.concat(order.vector().stream(), order.response().stream())
                    .forEach(port -> found.add(signal(port.signal())));
        } else if (annotation instanceof Annotation.Constrain constrain) {
            found.add(signal(constrain.signal()));
        } else if (annotation instanceof Annotation.Mask mask) {
            mask.outputs().forEach(port -> found.add(signal(port.signal())));
        } else if (annotation instanceof Annotation.Unknown unknown) {
            unknown.signals().forEach(name -> found.add(signal(name)));
        } else if (annotation instanceof Annotation.OriginalName name) {
            found.add(signal(name.signal()));
        } else if (annotation instanceof Annotation.Chain chain) {
            found.add(signal(chain.scanIn()));
            chain.cells().forEach(cell -> found.add(signal(cell)));
            found.add(signal(chain.scanOut()));
        }
        annotation.faults().forEach(fault -> addFault(netlist, fault, found));
        return found;
    }

    private static void addVector(@Nullable VectorSyntax vector, List<Occurrence> found) {
        if (vector instanceof VectorSyntax.TestName test) {
            found.add(new Occurrence(Kind.TEST, test.name(), Role.MENTION));
        } else if (vector instanceof BitsSyntax.Named named) {
            named.assignments().forEach(bit -> found.add(signal(bit.port().signal())));
        }
    }

    private static void addFault(Netlist netlist, FaultSyntax fault, List<Occurrence> found) {
        if (fault instanceof FaultSyntax.Reference reference) {
            found.add(new Occurrence(Kind.FAULT, reference.name(), Role.MENTION));
        } else if (fault instanceof FaultSyntax.Multiple multiple) {
            multiple.members().forEach(member -> addFault(netlist, member, found));
        } else if (fault instanceof FaultSyntax.Shorted bridge) {
            found.add(signal(bridge.a()));
            found.add(signal(bridge.b()));
        } else if (fault instanceof FaultSyntax.StuckAt single) {
            found.add(signal(single.signal()));
            Word sink = single.sink();
            if (sink != null && !netlist.faultNames().endsAtOutput(single)) {
                found.add(signal(sink));
            }
        }
    }

    private static Occurrence signal(Word name) {
        return new Occurrence(Kind.SIGNAL, name, Role.MENTION);
    }
}
