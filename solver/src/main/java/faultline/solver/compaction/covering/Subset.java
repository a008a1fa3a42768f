package faultline.solver.compaction.covering;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Some of a pool's tests, which do all that the pool does. Its bounds say nothing of vectors outside the pool.
 *
 * @param kept the tests' positions in the pool, ascending
 * @param poolBound no subset of the pool can be smaller
 * @param lpBound the optimum of the linear program, if that was solved
 * @param missedProgram whether a method that rests on the linear program had to do without, as that was past a limit
 */
public record Subset(List<Integer> kept, int poolBound, OptionalDouble lpBound, boolean missedProgram) {
    public boolean isOptimalInPool() {
        return kept.size() == poolBound;
    }

    /** The kept entries of a list that runs beside the pool. */
    public <T> List<T> of(List<T> pool) {
        return kept.stream().map(pool::get).toList();
    }
}
