package faultline.solver.compaction.bounds;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.work.Budget;
import faultline.solver.work.Work;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A tabu search for a large clique. Each move takes in the fault that gains most, and drops the members that rival it.
 * The graph must not change between {@link #startFrom} and the end of {@link #run}.
 */
final class CliqueSearch {
    private static final int TENURE = 7;
    private static final long MEMBER = Long.MAX_VALUE;

    private final PairGraph graph;

    private final boolean hopeful;
    private final SplittableRandom random;
    /** One, less the members that a fault would push out. */
    private final int[] gain;

    private final long[] barredUntil;
    private final IntStack members = new IntStack();

    private long moves;

    /** A hopeful search takes open pairs for independent. */
    CliqueSearch(PairGraph graph, boolean hopeful, SplittableRandom random) {
        this.graph = graph;

        this.hopeful = hopeful;
        this.random = random;
        gain = new int[graph.size()];
        Arrays.fill(gain, 1);
        barredUntil = new long[gain.length];
    }

    /** Takes the faults in one by one, so a later one pushes out its earlier rivals. */
    CliqueSearch startFrom(int... faults) {
        for (int fault : faults) {
            takeIn(fault);
        }
        return this;
    }

    /** The largest clique seen, once it has {@code enough} members or has not grown for {@code patience} moves. */
    int[] run(int patience, int enough, Budget budget) {
        int[] best = members.toArray();

        for (int idle = 0; idle < patience && best.length < enough && !budget.isInterrupted(); idle++) {
            int fault = bestMove();
            if (fault < 0) {
                break;
            }
            takeIn(fault);
            if (members.size() >= best.length) {
                idle = members.size() > best.length ? 0 : idle;
                best = members.toArray();
            }
        }
        budget.spend(Work.ofSteps(moves * gain.length / 3));
        return best;
    }

    private int bestMove() {
        int best = -1;
        int bestGain = Integer.MIN_VALUE;
        int ties = 0;
        for (int fault = 0; fault < gain.length; fault++) {
            if (gain[fault] >= bestGain && barredUntil[fault] <= moves) {
                ties = gain[fault] > bestGain ? 1 : ties + 1;
                bestGain = gain[fault];
                best = ties == 1 || random.nextInt(ties) == 0 ? fault : best;
            }
        }
        return best;
    }

    private void takeIn(int fault) {
        moves++;
        for (int i = members.size() - 1; i >= 0; i--) {
            int member = members.get(i);
            if ((graph.rivals(fault, member >> 6, hopeful) >>> member & 1) != 0) {
                members.set(i, members.peek());
                members.pop();
                barredUntil[member] = moves + TENURE + random.nextInt(TENURE + members.size());
                shift(member, -1);
            }
        }
        members.add(fault);
        barredUntil[fault] = MEMBER;
        shift(fault, 1);
    }

    private void shift(int fault, int change) {

        for (int word = 0; word < graph.words(); word++) {
            for (long rest = graph.rivals(fault, word, hopeful); rest != 0; rest &= rest - 1) {
                gain[64 * word + Long.numberOfTrailingZeros(rest)] -= change;
            }
        }
    }
}
