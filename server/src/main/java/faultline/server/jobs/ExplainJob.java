package faultline.server.jobs;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import faultline.grammar.netlist.Site;
import faultline.server.design.Design;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.DependencySets;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;

/** The dependency sets of a signal, or of one of its branches. A member is spelled only when it is asked for. */
public record ExplainJob(Design design, Site site) {
    /** The inputs alone fix the value, and each of the faults flips it. Unless irreducible, fewer inputs may do. */
    public record Value(int value, List<String> fixedBy, boolean irreducible, List<String> flippedBy) {}

    public List<String> dependsOn() {
        return Lists.transform(
                Ints.asList(DependencySets.dependsOn(design.circuit(), design.node(site.signal()))),
                design.vectors()::name);
    }

    public List<String> reaches() {
        return Lists.transform(
                Ints.asList(DependencySets.reaches(design.circuit(), design.nodeAfter(site))),
                design.responses()::name);
    }

    /** Under a full vector. */
    public Value under(Cube vector, Budget budget) {
        int node = design.node(site.signal());
        List<Fault> flipping = new ArrayList<>(DependencySets.flippedBy(design.circuit(), node, vector));
        DependencySets.FixingInputs fixing = DependencySets.fixedBy(design.circuit(), node, vector, budget);
        if (!site.isStem()) {
            flipping.add(design.fault(site, !fixing.value()));
        }
        return new Value(
                fixing.value() ? 1 : 0,
                Lists.transform(fixing.inputs(), design.vectors()::name),
                fixing.irreducible(),
                design.names(flipping));
    }
}
