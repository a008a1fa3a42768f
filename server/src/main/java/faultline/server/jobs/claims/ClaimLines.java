package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.edits.Edit;
import faultline.server.jobs.SimulateJob;
import faultline.solver.circuit.Cube;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the annotation lines that quick fixes add or change. */
public final class ClaimLines {
    private ClaimLines() {}

    /** Takes faults off a line. One that then says nothing becomes a comment. */
    public static Edit without(Annotation line, Predicate<FaultSyntax> dropped) {
        SourceText source = line.span().source();
        if (line instanceof Annotation.Test test) {
            int from = (test.response() == null ? test.vector() : test.response())
                    .span()
                    .end();
            return new Edit(
                    source.span(from, line.span().end()),
                    listWithout(" detects ", test.detects(), dropped, 1)
                            + listWithout(" distinguishes ", test.distinguishes(), dropped, 2));
        }
        List<String> rest = texts(line.faults(), dropped);
        return rest.size() < (line instanceof Annotation.Equivalent ? 2 : 1)
                ? commentedOut(line)
                : new Edit(
                        source.span(
                                line.faults().get(0).span().start(), line.span().end()),
                        String.join(line instanceof Annotation.Diagnosis ? " | " : ", ", rest));
    }

    /** For a line that no longer fits the netlist, and that holds what the user may want to keep. */
    public static Edit commentedOut(Annotation line) {
        return new Edit(line.span(), "# outdated:" + line.span().text().substring("#@".length()));
    }

    /** The lead and the other faults of a list, or nothing if fewer than {@code fewest} are left. */
    private static String listWithout(
            String lead, List<FaultSyntax> faults, Predicate<FaultSyntax> dropped, int fewest) {
        List<String> rest = texts(faults, dropped);
        return rest.size() < fewest ? "" : lead + String.join(", ", rest);
    }

    private static List<String> texts(List<FaultSyntax> faults, Predicate<FaultSyntax> dropped) {
        return faults.stream()
                .filter(dropped.negate())
                .map(fault -> fault.span().text())
                .toList();
    }

    /** Takes a fault off a line that lists faults after one word, and puts what is true of it on a new line. */
    static List<Edit> move(Annotation line, FaultSyntax fault, int fewest, String newLine) {
        SourceText source = line.span().source();
        String rest = listWithout("", line.faults(), fault::equals, fewest);
        if (rest.isEmpty()) {
            return List.of(new Edit(line.span(), newLine));
        }
        Span list = source.span(line.faults().get(0).span().start(), line.span().end());
        return List.of(new Edit(list, rest), Edit.linesAfter(source, line.span().end(), List.of(newLine)));
    }

    /** A line for each vector, with an unused name and the good response. */
    static List<String> tests(Design design, List<Cube> vectors, Budget budget) {
        Set<String> taken = design.netlist().annotations(Annotation.Test.class).stream()
                .map(line -> line.name().text())
                .collect(Collectors.toSet());
        Iterator<String> names = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> "t" + n)
                .filter(name -> !taken.contains(name))
                .iterator();
        List<Cube> responses = new SimulateJob(design).responses(vectors, budget);
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < vectors.size(); i++) {
            String response = responses.get(i).specifiedCount() == 0
                    ? ""
                    : " -> " + design.responses().brief(responses.get(i));
            lines.add("#@ test " + names.next() + " = " + design.vectors().brief(vectors.get(i)) + response);
        }
        return lines;
    }
}
