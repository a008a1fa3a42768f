package faultline.server.editor.actions;

import faultline.grammar.annotation.Annotation;
import faultline.server.design.Design;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.jobs.Detected;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.Verdict;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Inserts a test for each of some faults, or the claim that it has none. A test that detects several serves them all. */
public final class GenerateTest {
    private final Analysis analysis;
    private final Design design;
    private final NewLines lines;
    private final List<String> report = new ArrayList<>();

    private GenerateTest(Analysis analysis) {
        this.analysis = analysis;
        design = analysis.design();
        lines = new NewLines(design);
    }

    public static Change of(Analysis analysis, List<String> faults, Budget budget) {
        GenerateTest generation = new GenerateTest(analysis);
        List<Fault> open =
                faults.stream().map(analysis.design()::fault).distinct().toList();
        while (!open.isEmpty()) {
            open = generation.settleFirst(open, budget);
        }
        String message = String.join(" ", generation.report);
        return generation.lines.isEmpty() ? Change.none(message) : new Change(generation.lines.atEnd(), message);
    }

    /** Returns the faults that are still open. */
    private List<Fault> settleFirst(List<Fault> open, Budget budget) {
        Fault fault = open.get(0);
        budget.report(design.name(fault), (double) report.size() / (report.size() + open.size()));
        List<Fault> others = open.subList(1, open.size());
        Optional<Annotation.Test> claiming = claiming(fault, budget);
        if (claiming.isPresent()) {
            report.add(already(claiming.get(), fault));
            return others;
        }
        Shortest best = analysis.bestTests().any(fault, budget);
        if (best instanceof Shortest.BestFound) {
            best = analysis.bestTests().shortest(fault, Shortening.within(budget));
        }
        if (best.verdict() instanceof Verdict.Detected test) {
            Optional<Annotation.Test> same = lines.lineWith(test.cube());
            if (same.isPresent()) {
                report.add(already(same.get(), fault));
                return others;
            }
            Detected also = Detected.by(design, others, List.of(test.cube()), budget);
            String detected = String.join(
                    ", ",
                    design.names(Stream.concat(Stream.of(fault), also.faults().stream())
                            .toList()));
            lines.addTest(test.cube(), " detects " + detected);
            report.add("Added " + lines.last() + ", with " + Shortening.describe(design, best, test.cube()) + ".");
            return also.missed();
        }
        FaultStatus status = FaultStatus.of(best.verdict());
        if (status != FaultStatus.UNDECIDED && !isClaimed(fault, status)) {
            lines.add(status.word() + " " + design.name(fault));
        }
        report.add("The fault " + design.name(fault) + " is " + status.word()
                + (status == FaultStatus.UNDECIDED ? ": time ran out." : "."));
        return others;
    }

    /** A line that names the fault, and does detect it. */
    private Optional<Annotation.Test> claiming(Fault fault, Budget budget) {
        return design.netlist().soundAnnotations(Annotation.Test.class).stream()
                .filter(line -> line.detects().stream().map(design::fault).anyMatch(fault::equals))
                .filter(line -> Detected.by(design, List.of(fault), List.of(design.vector(line.vector())), budget)
                        .missed()
                        .isEmpty())
                .findFirst();
    }

    private String already(Annotation.Test line, Fault fault) {
        return "Test " + line.name().text() + " on line " + (line.span().line() + 1) + " already detects "
                + design.name(fault) + ".";
    }

    private boolean isClaimed(Fault fault, FaultStatus status) {
        Class<? extends Annotation> claim =
                status == FaultStatus.REDUNDANT ? Annotation.Redundant.class : Annotation.Untestable.class;
        return design.netlist().soundAnnotations(claim).stream()
                .flatMap(line -> line.faults().stream())
                .anyMatch(written -> design.fault(written).equals(fault));
    }
}
