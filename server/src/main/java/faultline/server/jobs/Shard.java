package faultline.server.jobs;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** One of so many shares of a list of faults, numbered from 1. */
public record Shard(int number, int count) {
    /** Neighbours in a fault list share much of their simulation, so they are dealt out in runs. */
    private static final int LONGEST_RUN = 64;

    private static final int FEWEST_RUNS_A_SHARE = 16;

    public <T> List<T> of(List<T> all) {
        return IntStream.range(0, all.size())
                .filter(index -> shareOf(index, all.size(), count) == number - 1)
                .mapToObj(all::get)
                .toList();
    }

    /** Puts the results of all shares, which are in their order, back into that of the whole list. */
    public static <T> List<T> joined(List<List<T>> shares) {
        int size = shares.stream().mapToInt(List::size).sum();
        List<Iterator<T>> next = shares.stream().map(List::iterator).toList();
        List<T> all = new ArrayList<>(size);
        for (int index = 0; index < size; index++) {
            all.add(next.get(shareOf(index, size, shares.size())).next());
        }
        return all;
    }

    private static int shareOf(int index, int size, int count) {
        return index / Math.max(1, Math.min(LONGEST_RUN, size / count / FEWEST_RUNS_A_SHARE)) % count;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
