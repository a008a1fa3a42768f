package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.editor.symbols.Occurrence;
import faultline.server.editor.symbols.Occurrences;
import faultline.server.editor.symbols.Symbol;
import faultline.server.edits.Edit;
import faultline.server.jobs.SimulateJob;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Collects the annotations that an action adds, gives them unused names, and finds their place. */
final class NewLines {
    private final Design design;
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> lastNumber = new HashMap<>();
    private final List<String> lines = new ArrayList<>();

    NewLines(Design design) {
        this.design = design;
        design.netlist().annotations().stream()
                .flatMap(annotation -> Occurrences.in(design.netlist(), annotation).stream())
                .forEach(name -> taken.add(name.word().text()));
    }

    /** The stem with the lowest number that no annotation uses. */
    String unusedName(String stem) {
        String name;
        do {
            name = stem + lastNumber.merge(stem, 1, Integer::sum);
        } while (!taken.add(name));
        return name;
    }

    /** The test line that has this vector already. */
    Optional<Annotation.Test> lineWith(Cube vector) {
        return design.netlist().soundAnnotations(Annotation.Test.class).stream()
                .filter(line -> design.vector(line.vector()).equals(vector))
                .findFirst();
    }

    /** The last line, in quotes, for an editor that does not scroll to it. */
    String last() {
        return Phrases.quote(lines.get(lines.size() - 1));
    }

    /** Adds a test with whatever follows its vector, and returns its name. */
    String addTest(Cube vector, String rest) {
        String name = unusedName("t");
        add("test " + name + " = " + design.vectors().brief(vector) + rest);
        return name;
    }

    /** What a part with the fault answers to a full vector, which is written as given. */
    void addObservation(String part, String written, Cube vector, Fault fault) {
        Cube response = new SimulateJob(design, fault).response(vector, Budget.unlimited());
        add("observe " + part + " = " + written + " -> " + design.responses().brief(response));
    }

    void add(String annotation) {
        lines.add("#@ " + annotation);
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }

    /** At the end of the file, with a blank line between statements and annotations. */
    List<Edit> atEnd() {
        Netlist netlist = design.netlist();
        SourceText source = netlist.annotationText();
        int end = Characters.trimEnd(source.text(), 0, source.text().length());
        boolean afterComment = source.line(source.lineOf(end)).strip().startsWith("#");
        return PortsLine.with(
                netlist,
                List.of(Edit.linesAfter(
                        source,
                        end,
                        afterComment
                                ? lines
                                : Stream.concat(Stream.of(""), lines.stream()).toList())));
    }

    /** The part must have an {@code observe} line. */
    List<Edit> afterObservationsOf(String part) {
        int last = Occurrences.of(design.netlist(), new Symbol(Symbol.Kind.PART, part)).stream()
                .filter(Occurrence::isDefinition)
                .mapToInt(name -> name.word().end())
                .max()
                .orElseThrow();
        return PortsLine.with(
                design.netlist(), List.of(Edit.linesAfter(design.netlist().annotationText(), last, lines)));
    }
}
