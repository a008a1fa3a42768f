package faultline.server.editor.views;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.Word;
import faultline.server.editor.symbols.Occurrence;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.Symbol;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the cursor asks the schematic to show. A statement gives a signal; an annotation may give one or two faults, and a
 * part.
 */
record CursorSubject(OptionalInt signal, Optional<Annotation> line, List<FaultSyntax> faults) {
    static CursorSubject at(Netlist netlist, int offset) {
        Optional<Annotation> line =
                Occurrences.annotationAt(netlist, offset).filter(netlist.soundAnnotations()::contains);
        List<FaultSyntax> faults =
                line.map(annotation -> faults(annotation, offset)).orElse(List.of());
        Optional<Word> name = Occurrences.at(netlist, offset)
                .filter(occurrence -> occurrence.kind() == Symbol.Kind.SIGNAL && faults.isEmpty())
                .map(Occurrence::word)
                .or(() -> Occurrences.statementAt(netlist, offset).map(Statement::name));
        int signal = name.map(word -> netlist.signal(word.text())).orElse(Netlist.NO_SIGNAL);
        return new CursorSubject(
                signal == Netlist.NO_SIGNAL ? OptionalInt.empty() : OptionalInt.of(signal), line, faults);
    }

    Optional<String> part() {
        return line.map(annotation -> annotation instanceof Annotation.Observation observation
                        ? observation.part()
                        : annotation instanceof Annotation.Diagnosis diagnosis ? diagnosis.part() : null)
                .map(Word::text);
    }

    /** The fault under the cursor, else the line's first; with its neighbour where the line compares faults. */
    private static List<FaultSyntax> faults(Annotation line, int offset) {
        List<FaultSyntax> all = line.faults();
        Optional<FaultSyntax> touched =
                all.stream().filter(fault -> fault.span().touches(offset)).findFirst();
        if (all.isEmpty() || (touched.isEmpty() && line instanceof Annotation.Diagnosis)) {
            return List.of();
        }
        FaultSyntax chosen = touched.orElse(all.get(0));
        List<FaultSyntax> compared = line instanceof Annotation.Test test
                ? test.distinguishes()
                : line instanceof Annotation.Equivalent ? all : List.of();
        int index = compared.indexOf(chosen);
        return index < 0 || compared.size() < 2
                ? List.of(chosen)
                : List.of(compared.get(0), compared.get(Math.max(1, index)));
    }
}
