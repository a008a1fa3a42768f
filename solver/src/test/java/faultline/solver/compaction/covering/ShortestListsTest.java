package faultline.solver.compaction.covering;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.simulation.Block;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ShortestListsTest {
    @Property(tries = 200, seed = "1")
    void keepsWholeListsWithinItsRoom(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long[][] table = new long[random.nextInt(1, 30)][random.nextInt(1, 4)];
        for (long[] row : table) {
            int sparseness = random.nextInt(1, 8);
            Arrays.setAll(row, block -> random.longs(sparseness).reduce(-1L, (a, b) -> a & b));
        }
        int all = Arrays.stream(table)
                .flatMapToLong(Arrays::stream)
                .mapToInt(Long::bitCount)
                .sum();
        int room = random.nextInt(2 * all + 1);

        ShortestLists lists = new ShortestLists(IntStream.range(0, table.length).toArray(), room);
        for (int block = 0; block < table[0].length; block++) {
            int current = block;
            lists.add(
                    Block.LANES * block,
                    Arrays.stream(lists.faults())
                            .mapToLong(fault -> table[fault][current])
                            .toArray());
        }

        int[] held = lists.faults();
        assertThat(held).hasSizeBetween(room >= all ? table.length : 1, table.length);
        for (int i = 0; i < held.length; i++) {
            assertThat(lists.tests(i))
                    .isEqualTo(BitSet.valueOf(table[held[i]]).stream().toArray());
        }
        int entries =
                IntStream.range(0, held.length).map(i -> lists.tests(i).length).sum();
        assertThat(held.length == 1 || entries <= room).isTrue();
    }
}
