package faultline.solver.grading;

import faultline.solver.circuit.Cube;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Counts detections as N-detect does: two tests are distinct only if some bit is 0 in one and 1 in the other. */
final class DistinctTests {
    private final int wanted;
    private final Budget budget;
    private int best;

    private DistinctTests(int wanted, Budget budget) {
        this.wanted = wanted;
        this.budget = budget;
    }

    /** The most tests, up to {@code wanted}, of which every two are distinct. If interrupted, the most found. */
    static int count(List<Cube> tests, int wanted, Budget budget) {
        DistinctTests search = new DistinctTests(wanted, budget);
        List<Cube> shortLast = new ArrayList<>(tests);
        shortLast.sort(Comparator.comparingInt(test -> -test.specifiedCount()));
        search.extend(shortLast, 0);
        return Math.min(search.best, wanted);
    }

    /** A clique search. Tests that are distinct from all others need no branching, and most are. */
    private void extend(List<Cube> candidates, int chosen) {
        List<Cube> contested = candidates.stream()
                .filter(test -> candidates.stream()
                                .filter(other -> !test.conflictsWith(other))
                                .limit(2)
                                .count()
                        > 1)
                .toList();
        int size = chosen + candidates.size() - contested.size();
        best = Math.max(best, size);
        for (int i = 0; i < contested.size(); i++) {
            if (best >= wanted || size + contested.size() - i <= best || (i > 0 && budget.isInterrupted())) {
                return;
            }
            Cube test = contested.get(i);
            extend(
                    contested.subList(i + 1, contested.size()).stream()
                            .filter(test::conflictsWith)
                            .toList(),
                    size + 1);
        }
    }
}
