package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Faults split into classes that no allowed vector tells apart. A fault is its index in the list.
 *
 * @param members the classes, each ascending, in the order of their first. Those in one class are proven equivalent
 * @param syndromes how many groups the vectors are known to tell apart: the number of classes, unless pairs are undecided
 * @param undecidedPairs the pairs of faults in different classes that a limit left neither told apart nor equivalent
 * @param vectors full vectors that tell the classes apart: those given, and then those added
 */
public record Classes(List<int[]> members, int syndromes, long undecidedPairs, List<Cube> vectors) {
    /** Tops the given full vectors up until they tell apart every two of the faults that any vector can. */
    public static Classes toppingUp(Circuit circuit, List<Fault> faults, List<Cube> given, long seed, Budget budget) {
        return new ClassRefinement(circuit, faults, seed, budget).run(given);
    }

    /** The same for other vectors and the same faults, without proving again what is known here. */
    public Classes toppingUpOthers(Circuit circuit, List<Fault> faults, List<Cube> given, long seed, Budget budget) {
        ClassRefinement refinement = new ClassRefinement(circuit, faults, seed, budget);
        refinement.assume(this);
        return refinement.run(given);
    }

    /** The classes as quickly as possible, with no care for the number of vectors. Hints are full vectors to try first. */
    public static Classes of(Circuit circuit, List<Fault> faults, List<Cube> hints, long seed, Budget budget) {
        ClassRefinement refinement = new ClassRefinement(circuit, faults, seed, budget);
        refinement.splitAtRandom();
        return refinement.run(hints);
    }

    /** The same by an engine that splits a whole group with one vector, or proves it one class (the thesis, figure 5.4). */
    public static Classes bySplitting(
            Circuit circuit,
            List<Fault> faults,
            List<Cube> hints,
            Function<List<Fault>, Witness> split,
            long seed,
            Budget budget) {
        ClassRefinement refinement = new ClassRefinement(circuit, faults, seed, budget);
        refinement.splitAtRandom();
        return refinement.runBySplitting(hints, split);
    }

    public int count() {
        return members.size();
    }

    /** The first fault of each class. */
    public int[] representatives() {
        return members.stream().mapToInt(each -> each[0]).toArray();
    }

    /** The classes, given the list that they were made from. */
    public List<List<Fault>> of(List<Fault> faults) {
        return members.stream()
                .map(each -> Arrays.stream(each).mapToObj(faults::get).toList())
                .toList();
    }
}
