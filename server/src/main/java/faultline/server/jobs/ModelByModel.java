package faultline.server.jobs;

import faultline.grammar.annotation.FaultModel;
import faultline.grammar.netlist.StuckSite;
import faultline.server.design.Design;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Atpg;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.stream.Stream;

/**
 * A small start for a set of several models: two-cycle tests for the slow lines, and one-cycle tests for the few faults that
 * those miss. Each part is made on a circuit for it alone, which is several times smaller than the one for all.
 */
record ModelByModel(Design design, long seed) implements Atpg.Start {
    @Override
    public List<Cube> testsFor(List<Fault> testable, Budget budget) {
        if (!design.mode().models().contains(FaultModel.TRANSITION)) {
            return List.of();
        }
        List<Fault> singles = testable.stream().filter(Fault::isSingle).toList();
        List<Fault> others = singles.stream().filter(fault -> !isSlow(fault)).toList();
        if (others.isEmpty()) {
            return List.of();
        }
        List<Cube> twoCycles = set(
                design.in(design.mode().forSlowLinesOnly()),
                singles.stream().filter(this::isSlow).toList(),
                budget);
        RequiredDetections rest = RequiredDetections.each(design, others, 1);
        List<Cube> oneCycle = set(
                design.in(design.mode().forOneCycleOnly()),
                rest.unmetBy(rest.count(twoCycles, budget)).faults(),
                budget);
        return Stream.concat(twoCycles.stream(), oneCycle.stream()).toList();
    }

    private boolean isSlow(Fault fault) {
        return design.site(fault) instanceof StuckSite line && line.isSlow();
    }

    private List<Cube> set(Design part, List<Fault> faults, Budget budget) {
        List<Fault> there =
                faults.stream().map(fault -> part.fault(design.defects(fault))).toList();
        return Atpg.part(part.circuit(), there, seed, budget).stream()
                .map(vector -> design.vectors().parse(part.vectors().text(vector)))
                .toList();
    }
}
