package faultline.solver.generation;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Lists the full vectors that detect a fault, which tells whether a set of tests holds all that exist. */
public final class DetectingVectors {
    private DetectingVectors() {}

    /**
     * Distinct allowed vectors that detect the fault.
     *
     * @param settled whether there are as many as were wanted, or it is proven that there are no more
     */
    public record Listing(List<Cube> vectors, boolean settled) {}

    public static Listing list(Circuit circuit, Fault fault, int wanted, Budget budget) {
        Miter miter = new Miter(circuit);
        miter.formula().addClause(miter.separating(fault, Fault.NONE));
        List<Cube> vectors = new ArrayList<>();
        while (vectors.size() < wanted) {
            Witness next = budget.isExhausted() ? Witness.UNDECIDED : miter.searchAndPay(new int[0], budget);
            if (!(next instanceof Witness.Found found)) {
                return new Listing(vectors, next instanceof Witness.Impossible);
            }
            addFillings(found.cube(), wanted, vectors);
            miter.formula()
                    .addClause(Arrays.stream(miter.assuming(found.cube()))
                            .map(literal -> -literal)
                            .toArray());
        }
        return new Listing(vectors, true);
    }

    /** Counts upwards in the X bits. */
    private static void addFillings(Cube cube, int wanted, List<Cube> vectors) {
        int[] free = IntStream.range(0, cube.width())
                .filter(bit -> !cube.isSpecified(bit))
                .limit(Integer.SIZE)
                .toArray();
        for (long number = 0; number < 1L << free.length && vectors.size() < wanted; number++) {
            Cube.Builder filling = cube.filled(false).toBuilder();
            for (int i = 0; i < free.length; i++) {
                filling.set(free[i], (int) (number >> i & 1));
            }
            vectors.add(filling.build());
        }
    }
}
