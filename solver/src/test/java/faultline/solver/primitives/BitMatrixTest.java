package faultline.solver.primitives;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BitMatrixTest {
    @Property(tries = 60, seed = "1")
    void eachRowHoldsOneBitOfEveryColumn(@ForAll long seed, @ForAll @IntRange(max = 200) int width) {
        long[] columns = new SplittableRandom(seed).longs(width).toArray();
        long[][] rows = BitMatrix.rows(columns);
        for (int row = 0; row < Long.SIZE; row++) {
            BitSet expected = new BitSet();
            for (int column = 0; column < width; column++) {
                expected.set(column, (columns[column] >>> row & 1) == 1);
            }
            assertThat(BitSet.valueOf(rows[row])).isEqualTo(expected);
        }
    }
}
