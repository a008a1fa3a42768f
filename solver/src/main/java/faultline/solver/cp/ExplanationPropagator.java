package faultline.solver.cp;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chocosolver.solver.constraints.Propagator;
import org.chocosolver.solver.constraints.PropagatorPriority;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.SetVar;
import org.chocosolver.util.ESat;
import org.chocosolver.util.objects.setDataStructures.ISet;

/**
 * Constrains a set variable of faults, of a fixed size, to explain a part that no smaller set explains.
 *
 * <p>Choco's set constraints draw no conclusion from sizes, which is what the thesis's chapter 6 adds. Here, each wrong
 * output needs a fault from some set. If more of those sets are disjoint than there are faults left to choose, there is no
 * solution. If they are just as many, no fault outside them can be chosen.
 */
final class ExplanationPropagator extends Propagator<SetVar> {
    private final SetVar faults;
    private final int size;
    private final Dependencies dependencies;
    /** By the number of faults chosen. The search reaches a choice once, and below it the possible faults only shrink. */
    private final Map<Integer, Needs> known = new HashMap<>();

    private record Needs(BitSet chosen, List<BitSet> sets) {}

    ExplanationPropagator(SetVar faults, int size, Dependencies dependencies) {
        super(new SetVar[] {faults}, PropagatorPriority.VERY_SLOW, false);
        this.faults = faults;
        this.size = size;
        this.dependencies = dependencies;
    }

    @Override
    public void propagate(int events) throws ContradictionException {
        int missing = size - faults.getLB().size();
        if (missing <= 0) {
            if (!dependencies.explains(members(faults.getLB()))) {
                fails();
            }
            return;
        }
        BitSet union = new BitSet();
        int disjoint = 0;
        for (BitSet need : openNeeds()) {
            if (!need.intersects(union)) {
                union.or(need);
                disjoint++;
            }
            if (need.isEmpty() || disjoint > missing) {
                fails();
            }
        }
        if (disjoint == missing) {
            for (int fault : faults.getUB().toArray()) {
                if (!union.get(fault) && !faults.getLB().contains(fault)) {
                    faults.remove(fault, this);
                }
            }
        }
    }

    @Override
    public ESat isEntailed() {
        return faults.isInstantiated() ? ESat.eval(dependencies.explains(members(faults.getLB()))) : ESat.UNDEFINED;
    }

    /** The fault to branch on: one from the need that leaves the fewest choices. */
    int nextFault() {
        return openNeeds().get(0).nextSetBit(0);
    }

    /** Cut down to the faults that are still possible, the smallest first. */
    private List<BitSet> openNeeds() {
        BitSet chosen = members(faults.getLB());
        BitSet possible = members(faults.getUB());
        Needs needs = known.get(chosen.cardinality());
        if (needs == null || !needs.chosen().equals(chosen)) {
            needs = new Needs(chosen, needsAfter(chosen, possible));
            known.put(chosen.cardinality(), needs);
        }
        needs.sets().forEach(need -> need.and(possible));
        return needs.sets().stream()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .toList();
    }

    private List<BitSet> needsAfter(BitSet chosen, BitSet possible) {
        List<BitSet> needs = dependencies.needs(chosen);
        if (chosen.cardinality() < size - 1) {
            return needs;
        }
        BitSet inAll = (BitSet) possible.clone();
        needs.forEach(inAll::and);
        return List.of(inAll.isEmpty() ? inAll : dependencies.completions(chosen, inAll));
    }

    private static BitSet members(ISet set) {
        BitSet members = new BitSet();
        for (int member : set.toArray()) {
            members.set(member);
        }
        return members;
    }
}
