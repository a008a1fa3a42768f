package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.VectorSyntax;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Responses;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The quick fixes of one {@code test} line. They keep the form, named or bit by bit, that the user chose. */
final class TestRepair {
    /** Freeing a bit takes a SAT call, and a quick fix has to be quick. */
    private static final int MOST_BITS_FREED = 128;

    private final Design design;
    private final Annotation.Test line;

    TestRepair(Design design, Annotation.Test line) {
        this.design = design;
        this.line = line;
    }

    List<Fix> correctedResponse(Budget budget) {
        return responseFor(design.vector(line.vector()), budget).stream()
                .map(edit -> new Fix("Correct the response", edit))
                .toList();
    }

    /** A vector like the old one for which all the line's claims hold, if there is one. */
    List<Fix> regenerated(Budget budget) {
        Optional<Cube> found = search(design.vector(line.vector()), budget);
        if (found.isEmpty()) {
            return List.of();
        }
        String bits = found.get().toString();
        String text = line.vector() instanceof BitsSyntax.Named ? design.ports().namedVector(bits) : bits;
        List<Edit> edits = new ArrayList<>(List.of(new Edit(line.vector().span(), text)));
        responseFor(found.get(), budget).ifPresent(edits::add);
        // What a part answered belongs to the vector that was really applied.
        for (Annotation.Observe observe : design.netlist().soundAnnotations(Annotation.Observe.class)) {
            if (observe.vector() instanceof VectorSyntax.TestName test
                    && test.name().text().equals(line.name().text())) {
                edits.add(new Edit(test.span(), line.vector().span().text()));
            }
        }
        return List.of(new Fix("Regenerate test " + line.name().text(), edits));
    }

    ClaimProblem.Remedies regeneratedOrWithout(FaultSyntax fault) {
        return budget -> Stream.concat(regenerated(budget).stream(), Stream.of(without(fault)))
                .toList();
    }

    private Fix without(FaultSyntax fault) {
        int from = (line.response() == null ? line.vector() : line.response())
                .span()
                .end();
        String clauses = ClaimLines.listWithout(" detects ", line.detects(), fault, 1)
                + ClaimLines.listWithout(" distinguishes ", line.distinguishes(), fault, 2);
        Span tail = line.span().source().span(from, line.span().end());
        return new Fix("Remove " + fault.span().text() + " from the test", new Edit(tail, clauses));
    }

    /** Changes only the bits that are compared. */
    private Optional<Edit> responseFor(Cube vector, Budget budget) {
        BitsSyntax written = line.response();
        if (written == null) {
            return Optional.empty();
        }
        Cube old = design.response(written);
        Cube actual = Responses.of(design.circuit(), List.of(vector), Fault.NONE, budget)
                .get(0);
        String bits = Cube.of(old.width(), bit -> old.isSpecified(bit) ? actual.get(bit) : Cube.X)
                .toString();
        return Optional.of(new Edit(
                written.span(),
                written instanceof BitsSyntax.Named ? design.ports().namedResponse(bits) : bits));
    }

    private Optional<Cube> search(Cube old, Budget budget) {
        Miter miter = new Miter(design.circuit());
        pairs().forEach(pair -> miter.formula().addClause(miter.separating(pair.a(), pair.b())));
        List<Integer> kept =
                new ArrayList<>(Arrays.stream(miter.assuming(old)).boxed().toList());
        while (!budget.isExhausted()) {
            int[] assumptions = kept.stream().mapToInt(Integer::intValue).toArray();
            Witness witness = miter.searchAndPay(assumptions, budget);
            if (witness instanceof Witness.Found found) {
                Cube needed = found.cube();
                Cube merged = Cube.of(old.width(), bit -> needed.isSpecified(bit) ? needed.get(bit) : old.get(bit));
                return Optional.of(freed(merged, old, budget));
            }
            if (witness instanceof Witness.Undecided || kept.isEmpty()) {
                break;
            }
            // Give up one of the old bits that stand in the way, or all if none is to blame.
            int[] core = miter.formula().core();
            if (core.length == 0 || !kept.remove(Integer.valueOf(core[0]))) {
                kept.clear();
            }
        }
        return Optional.empty();
    }

    /** Makes X again those bits that were X and are not needed. */
    private Cube freed(Cube vector, Cube old, Budget budget) {
        Miter miter = Miter.overAllVectors(design.circuit());
        IntStream confused = pairs().stream().mapToInt(pair -> -miter.differ(pair.a(), pair.b()));
        miter.formula()
                .addClause(IntStream.concat(IntStream.of(-miter.allowed()), confused)
                        .toArray());
        Cube cube = vector;
        for (int bit : Arrays.stream(vector.specified())
                .filter(i -> !old.isSpecified(i))
                .limit(MOST_BITS_FREED)
                .toArray()) {
            int[] flipped = miter.assuming(cube.with(bit, 1 - cube.get(bit)));
            if (!budget.isExhausted() && miter.searchAndPay(flipped, budget) instanceof Witness.Impossible) {
                cube = cube.with(bit, Cube.X);
            }
        }
        return cube;
    }

    private record Pair(Fault a, Fault b) {}

    /** The parts that the line claims to tell apart. */
    private List<Pair> pairs() {
        List<Pair> pairs = new ArrayList<>();
        line.detects().forEach(fault -> pairs.add(new Pair(design.fault(fault), Fault.NONE)));
        List<Fault> apart = line.distinguishes().stream().map(design::fault).toList();
        for (int i = 0; i < apart.size(); i++) {
            for (int j = 0; j < i; j++) {
                pairs.add(new Pair(apart.get(j), apart.get(i)));
            }
        }
        return pairs;
    }
}
