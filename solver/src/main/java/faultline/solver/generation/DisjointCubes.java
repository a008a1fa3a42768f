package faultline.solver.generation;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Formula;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lists test cubes for a fault, no two of which share a vector. Listed to the end, they hold all of its tests. */
public final class DisjointCubes {
    private DisjointCubes() {}

    /**
     * Cubes whose every filling is allowed and detects the fault.
     *
     * @param settled whether there are as many as were wanted, or it is proven that there are no more
     */
    public record Listing(List<Cube> cubes, boolean settled) {}

    /** Goes on from one known test. */
    public static Listing list(Circuit circuit, Fault fault, Cube first, int wanted, Budget budget) {
        List<Cube> cubes = new ArrayList<>(List.of(first));
        if (wanted == 1) {
            return new Listing(cubes, true);
        }
        Miter miter = Miter.overAllVectors(circuit);
        Formula formula = miter.formula();
        int unlisted = formula.and(miter.allowed(), miter.differ(fault, Fault.NONE));
        while (cubes.size() < wanted) {
            unlisted = formula.and(unlisted, -formula.and(literals(miter, cubes.get(cubes.size() - 1))));
            Witness next = budget.isExhausted() ? Witness.UNDECIDED : miter.searchAndPay(new int[] {unlisted}, budget);
            if (!(next instanceof Witness.Found found)) {
                return new Listing(cubes, next instanceof Witness.Impossible);
            }
            cubes.add(widened(miter, found.cube(), unlisted, budget));
        }
        return new Listing(cubes, true);
    }

    /** Keeps only the bits that the proof needs of "every filling is a test that is not listed yet". */
    private static Cube widened(Miter miter, Cube test, int unlisted, Budget budget) {
        int[] assumptions = IntStream.concat(IntStream.of(-unlisted), Arrays.stream(literals(miter, test)))
                .toArray();
        if (!(miter.searchAndPay(assumptions, budget) instanceof Witness.Impossible)) {
            return test;
        }
        Set<Integer> core =
                Arrays.stream(miter.formula().core()).map(Math::abs).boxed().collect(Collectors.toSet());
        return Cube.of(
                test.width(),
                bit -> test.isSpecified(bit) && core.contains(Math.abs(miter.value(bit))) ? test.get(bit) : Cube.X);
    }

    private static int[] literals(Miter miter, Cube cube) {
        return Arrays.stream(cube.specified())
                .map(bit -> cube.get(bit) == 1 ? miter.value(bit) : -miter.value(bit))
                .toArray();
    }
}
