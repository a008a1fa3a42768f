package faultline.server.editor.symbols;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Keeps the best few candidates for typed text: equal names, then those that begin with it, then those that hold it. */
public final class Matches<T> {
    private final String typed;
    private final int limit;
    private final List<List<T>> byRank = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

    public Matches(String typed, int limit) {
        this.typed = typed;
        this.limit = limit;
    }

    /** The candidate is built only if it is kept. */
    public void offer(String name, Supplier<T> candidate) {
        boolean begins = name.regionMatches(true, 0, typed, 0, typed.length());
        List<T> rank = byRank.get(begins ? (name.length() == typed.length() ? 0 : 1) : 2);
        if (rank.size() < limit && (begins || holdsInOrder(name))) {
            rank.add(candidate.get());
        }
    }

    public List<T> best() {
        return byRank.stream().flatMap(List::stream).limit(limit).toList();
    }

    private boolean holdsInOrder(String name) {
        int matched = 0;
        for (int i = 0; i < name.length() && matched < typed.length(); i++) {
            matched += Character.toLowerCase(name.charAt(i)) == Character.toLowerCase(typed.charAt(matched)) ? 1 : 0;
        }
        return matched == typed.length();
    }
}
