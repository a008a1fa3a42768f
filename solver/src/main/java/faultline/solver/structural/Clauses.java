package faultline.solver.structural;

import com.carrotsearch.hppc.IntStack;
import java.util.Arrays;

/** The clauses that one search has learned, each watched on its first two literals. */
final class Clauses {
    /** A clause is its size, the next clause in each of its two watch lists, and its literals. */
    private static final int HEADER = 3;

    private final Trail trail;
    private final int[] firstWatching;
    /** Position 0 is unused, so that it can mean "no clause". */
    private int[] arena = new int[1024];

    private int end = 1;

    Clauses(Trail trail) {
        this.trail = trail;
        firstWatching = new int[2 * trail.value.length];
    }

    boolean isEmpty() {
        return end == 1;
    }

    int size(int clause) {
        return arena[clause];
    }

    int literal(int clause, int index) {
        return arena[clause + HEADER + index];
    }

    int add(IntStack literals) {
        int clause = end;
        end += HEADER + literals.size();
        if (end > arena.length) {
            arena = Arrays.copyOf(arena, 2 * end);
        }
        arena[clause] = literals.size();
        for (int i = 0; i < literals.size(); i++) {
            arena[clause + HEADER + i] = literals.get(i);
        }
        watch(clause, 0);
        watch(clause, 1);
        return clause;
    }

    void clear() {
        for (int clause = 1; clause < end; clause += HEADER + size(clause)) {
            firstWatching[literal(clause, 0)] = 0;
            firstWatching[literal(clause, 1)] = 0;
        }
        end = 1;
    }

    /** Draws the consequences of a literal turning false. Returns a clause that is now false, or 0. */
    int propagate(int falsified) {
        int conflict = 0;
        int clause = firstWatching[falsified];
        firstWatching[falsified] = 0;
        while (clause != 0) {
            int slot = literal(clause, 0) == falsified ? 0 : 1;
            int next = arena[clause + 1 + slot];
            int other = literal(clause, 1 - slot);
            if (conflict == 0 && !trail.holds(other) && !moveWatch(clause, slot)) {
                if (trail.holds(other ^ 1)) {
                    conflict = clause;
                } else {
                    trail.assign(other >> 1, other & 1, Reason.of(Reason.CLAUSE, clause));
                }
            }
            watch(clause, slot);
            clause = next;
        }
        return conflict;
    }

    private boolean moveWatch(int clause, int slot) {
        for (int i = 2; i < size(clause); i++) {
            int candidate = literal(clause, i);
            if (!trail.holds(candidate ^ 1)) {
                arena[clause + HEADER + i] = literal(clause, slot);
                arena[clause + HEADER + slot] = candidate;
                return true;
            }
        }
        return false;
    }

    private void watch(int clause, int slot) {
        int literal = literal(clause, slot);
        arena[clause + 1 + slot] = firstWatching[literal];
        firstWatching[literal] = clause;
    }
}
