package faultline.solver.compaction.covering;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A problem with its easy part settled: some columns are taken, and {@link #rest} is what remains to be chosen. The
 * reductions change neither the optimum nor that of the linear program.
 */
final class Reduction {
    private final BitSet taken;
    private final SetCover rest;
    /** For each column of the rest, its number in the whole problem. */
    private final int[] original;

    private Reduction(BitSet taken, SetCover rest, int[] original) {
        this.taken = taken;
        this.rest = rest;
        this.original = original;
    }

    static Reduction of(SetCover cover, Budget budget) {
        return of(cover, new BitSet(), budget);
    }

    /** What remains once these columns are taken. */
    static Reduction of(SetCover cover, BitSet taken, Budget budget) {
        return new Reduction(
                        new BitSet(),
                        cover,
                        IntStream.range(0, cover.columnCount()).toArray())
                .deciding(taken, new BitSet(), budget);
    }

    SetCover rest() {
        return rest;
    }

    int takenCount() {
        return taken.cardinality();
    }

    boolean isSolved() {
        return rest.rowCount() == 0;
    }

    /** The solution of the whole problem that a solution of the rest makes. */
    BitSet lift(BitSet chosen) {
        BitSet whole = (BitSet) taken.clone();
        chosen.stream().forEach(column -> whole.set(original[column]));
        return whole;
    }

    /** Those of the whole problem's columns that the rest still has. */
    BitSet lower(BitSet whole) {
        BitSet chosen = new BitSet();
        IntStream.range(0, original.length).filter(i -> whole.get(original[i])).forEach(chosen::set);
        return chosen;
    }

    /** Takes some columns of the rest, refuses others that it can do without, and reduces it again. */
    Reduction deciding(BitSet take, BitSet refuse, Budget budget) {
        BitSet none = new BitSet();
        Reduction current = without(take, refuse, none);
        while (!current.isSolved()) {
            budget.spend(Work.ofSteps(4 * current.rest.entries()));
            BitSet essential = current.essentialColumns();
            if (!essential.isEmpty()) {
                current = current.without(essential, none, none);
                continue;
            }
            current = current.without(none, none, Dominance.impliedRows(current.rest, budget));
            BitSet needless = Dominance.needlessColumns(current.rest, budget);
            if (needless.isEmpty()) {
                break;
            }
            current = current.without(none, needless, none);
        }
        return current;
    }

    private BitSet essentialColumns() {
        BitSet essential = new BitSet();
        rest.rows().stream()
                .filter(row -> row.columns.length == row.demand)
                .forEach(row -> Arrays.stream(row.columns).forEach(essential::set));
        return essential;
    }

    private Reduction without(BitSet take, BitSet refuse, BitSet droppedRows) {
        int[] shortfall = rest.shortfall(take);
        IntPredicate isOpen = row -> shortfall[row] > 0 && !droppedRows.get(row);
        int[] renumbered = new int[rest.columnCount()];
        IntStack kept = new IntStack();
        for (int column = 0; column < renumbered.length; column++) {
            boolean stays = !take.get(column)
                    && !refuse.get(column)
                    && Arrays.stream(rest.rowsOf[column]).anyMatch(isOpen);
            renumbered[column] = stays ? kept.size() : -1;
            if (stays) {
                kept.add(original[column]);
            }
        }
        List<Row> rows = IntStream.range(0, rest.rowCount())
                .filter(isOpen)
                .mapToObj(row -> new Row(renumber(rest.columnsOf[row], renumbered), shortfall[row]))
                .toList();
        return new Reduction(lift(take), new SetCover(kept.size(), rows), kept.toArray());
    }

    private static int[] renumber(int[] columns, int[] renumbered) {
        int[] result = new int[columns.length];
        int size = 0;
        for (int column : columns) {
            if (renumbered[column] >= 0) {
                result[size++] = renumbered[column];
            }
        }
        return size == result.length ? result : Arrays.copyOf(result, size);
    }
}
