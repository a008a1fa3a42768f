package faultline.solver.compaction.covering;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SetPackingTest {
    @Property(tries = 300, seed = "1")
    void theLargestPackingEqualsBruteForce(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] masks = random.ints(random.nextInt(1, 13))
                .map(unused -> random.ints(3, 0, 12).map(column -> 1 << column).reduce(0, (a, b) -> a | b))
                .toArray();
        List<Row> rows = Arrays.stream(masks)
                .mapToObj(mask ->
                        new Row(BitSet.valueOf(new long[] {mask}).stream().toArray(), 1))
                .toList();
        IntPredicate disjoint = chosen -> {
            int[] taken = IntStream.range(0, masks.length)
                    .filter(row -> (chosen >> row & 1) == 1)
                    .map(row -> masks[row])
                    .toArray();
            return Arrays.stream(taken).map(Integer::bitCount).sum()
                    == Integer.bitCount(Arrays.stream(taken).reduce(0, (a, b) -> a | b));
        };
        SetPacking packing = new SetPacking(new SetCover(12, rows), 0, Budget.unlimited());
        assertThat(packing.run()).isTrue();
        assertThat(disjoint.test((int) packing.rows().toLongArray()[0])).isTrue();
        assertThat(packing.rows().cardinality())
                .isEqualTo(IntStream.range(0, 1 << masks.length)
                        .filter(disjoint)
                        .map(Integer::bitCount)
                        .max()
                        .orElseThrow());
    }
}
