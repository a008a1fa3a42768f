package faultline.solver.compaction.covering;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.testing.SmallestCover;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The methods on bare models, which are much harder for their size than those of small circuits. */
class SetCoverTest {
    private static final Budget FREE = Budget.unlimited();

    @Test
    void threeFaultsOnThreeVectorsHaveAnLpBoundOfOneAndAHalfAndNeedTwo() {
        List<Row> rows =
                List.of(new Row(new int[] {0, 1}, 1), new Row(new int[] {1, 2}, 1), new Row(new int[] {0, 2}, 1));
        for (Method method : List.of(Method.EXACT, Method.RECURSIVE, Method.RANDOMIZED, Method.SEARCH)) {
            Subset subset = new Selection(3, Selection.all(3), rows, List.of(), 1, FREE).run(method);

            assertThat(subset.kept()).hasSize(2);
            assertThat(subset.isOptimalInPool()).isTrue();
            assertThat(subset.lpBound().orElseThrow()).as("%s", method).isBetween(1.4999, 1.5001);
        }
    }

    @Property(tries = 150, seed = "1")
    void branchAndBoundAloneFindsTheOptimum(@ForAll long seed) {
        SetCover cover = randomCover(seed);
        BranchAndBound search = new BranchAndBound(cover, all(cover), FREE);

        assertThat(search.run(0)).isTrue();
        assertThat(cover.isMetBy(search.best())).isTrue();
        assertThat(search.best().cardinality()).isEqualTo(optimum(cover));
    }

    @Property(tries = 150, seed = "2")
    void reductionsKeepTheOptimumAndTheLpBound(@ForAll long seed) {
        SetCover cover = randomCover(seed);
        Reduction reduction = Reduction.of(cover, FREE);

        assertThat(reduction.takenCount() + optimum(reduction.rest())).isEqualTo(optimum(cover));
        assertThat(cover.isMetBy(reduction.lift(all(reduction.rest())))).isTrue();
        double whole = lp(cover);
        assertThat(reduction.takenCount() + lp(reduction.rest())).isBetween(whole - 1e-4, whole + 1e-4);
    }

    @Property(tries = 100, seed = "3")
    void pricesComeCloseToTheLpBoundFromBelow(@ForAll long seed) {
        SetCover cover = randomCover(seed);
        double lp = lp(cover);

        assertThat(lp).isLessThan(optimum(cover) + 1e-6);
        assertThat(Prices.ascend(cover, optimum(cover) + 1, 1500, FREE).bound()).isBetween(0.97 * lp, lp + 1e-4);
    }

    @Property(tries = 100, seed = "4")
    void localSearchReachesTheOptimumOfASmallModel(@ForAll long seed) {
        SetCover cover = randomCover(seed);
        int optimum = optimum(cover);

        BitSet found = RowWeighting.improve(cover, all(cover), optimum, 1_000_000, new SplittableRandom(seed), FREE);

        assertThat(cover.isMetBy(found)).isTrue();
        assertThat(found.cardinality()).isEqualTo(optimum);
    }

    @Test
    void aLinearProgramThatExceedsTheWorkLimitIsNotStarted() {
        SetCover chain = new SetCover(
                100,
                IntStream.range(0, 99)
                        .mapToObj(i -> new Row(new int[] {i, i + 1}, 1))
                        .toList());
        long work = LinearProgram.work(chain);

        assertThat(LinearProgram.of(chain, Budget.unlimited().withWorkLimit(work - 1)))
                .isEmpty();
        assertThat(LinearProgram.of(chain, Budget.unlimited().withWorkLimit(work)))
                .isPresent();
    }

    private static SetCover randomCover(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int columns = random.nextInt(4, 19);
        int mostDemand = random.nextInt(1, 3);
        int width = random.nextInt(3, 7);
        return new SetCover(
                columns,
                Stream.generate(() -> random.ints(width, 0, columns)
                                .distinct()
                                .sorted()
                                .toArray())
                        .limit(random.nextInt(1, 50))
                        .map(row -> new Row(row, Math.min(row.length, random.nextInt(1, mostDemand + 1))))
                        .toList());
    }

    private static BitSet all(SetCover cover) {
        BitSet all = new BitSet();
        all.set(0, cover.columnCount());
        return all;
    }

    private static double lp(SetCover cover) {
        return cover.rowCount() == 0
                ? 0
                : LinearProgram.of(cover, FREE).orElseThrow().prices().bound();
    }

    private static int optimum(SetCover cover) {
        List<BitSet> rows = new ArrayList<>();
        for (int[] columns : cover.columnsOf) {
            BitSet row = new BitSet();
            Arrays.stream(columns).forEach(row::set);
            rows.add(row);
        }
        return SmallestCover.size(rows, cover.demand);
    }
}
