package faultline.solver.generation.shortest;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.sat.Miter;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Mends a test that no longer tells its pairs of parts apart. The old bits are assumptions, and those in the solver's conflict
 * are given up one at a time, so the new cube stays close to the old.
 */
public record NearbyCube(Circuit circuit, List<Goal.Pair> pairs) {

    public Optional<Cube> find(Cube old, Budget budget) {
        Miter miter = new Miter(circuit);
        pairs.forEach(pair -> miter.formula().addClause(miter.separating(pair.a(), pair.b())));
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
        Miter miter = Miter.overAllVectors(circuit);
        IntStream confused = pairs.stream().mapToInt(pair -> -miter.differ(pair.a(), pair.b()));
        miter.formula()
                .addClause(IntStream.concat(IntStream.of(-miter.allowed()), confused)
                        .toArray());
        Cube cube = vector;
        for (int bit : Arrays.stream(vector.specified())
                .filter(i -> !old.isSpecified(i))
                .limit(ShorteningTuning.MOST_BITS_FREED_NEARBY)
                .toArray()) {
            int[] flipped = miter.assuming(cube.with(bit, 1 - cube.get(bit)));
            if (!budget.isExhausted() && miter.searchAndPay(flipped, budget) instanceof Witness.Impossible) {
                cube = cube.with(bit, Cube.X);
            }
        }
        return cube;
    }
}
