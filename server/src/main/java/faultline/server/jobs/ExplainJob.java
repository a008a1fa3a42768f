package faultline.server.jobs;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.server.design.Design;
import faultline.server.design.lowering.Lowering;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.DependencySets;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The dependency sets of a signal, or of one of its branches. A member is spelled only when it is asked for. */
public record ExplainJob(Design design, Site site) {
    /** The inputs alone fix the value, and each of the faults flips it. Unless irreducible, fewer inputs may do. */
    public record Value(@Nullable Integer value, List<String> fixedBy, boolean irreducible, List<String> flippedBy) {}

    public List<String> dependsOn() {
        Lowering plain = design.plain();
        return Lists.transform(
                Ints.asList(DependencySets.dependsOn(plain.circuit(), plain.node(site.signal()))),
                bit -> Quoting.name(design.netlist().originalName(plain.signalOfInput(bit))));
    }

    public List<String> reaches() {
        Circuit plain = design.plain().circuit();
        int[] bits =
                DependencySets.reaches(plain, plain.firstAffected(design.plain().line(site)));
        return Lists.transform(
                Ints.asList(Arrays.stream(bits)
                        .filter(bit -> bit < design.ports().responseWidth())
                        .toArray()),
                design.responses()::name);
    }

    /** Under a full vector. Nothing fixes or flips a value that is unknown. */
    public Value under(Cube vector, Budget budget) {
        char value = design.values(vector, Fault.NONE).at(site);
        if (value == 'X') {
            return new Value(null, List.of(), true, List.of());
        }
        boolean isOne = value == '1';
        List<Fault> flipping =
                new ArrayList<>(DependencySets.flippedBy(design.circuit(), design.node(site.signal(), isOne), vector));
        flipping.removeIf(
                fault -> !design.has(fault) || !(design.site(fault) instanceof StuckSite line) || line.isSlow());
        DependencySets.FixingInputs fixing =
                DependencySets.fixedBy(design.circuit(), design.node(site.signal(), !isOne), vector, budget);
        if (!site.isStem()) {
            flipping.add(design.fault(List.of(new StuckSite(site, !isOne))));
        }
        return new Value(
                isOne ? 1 : 0,
                fixing.inputs().stream().map(design.vectors()::name).distinct().toList(),
                fixing.irreducible(),
                design.names(flipping));
    }
}
