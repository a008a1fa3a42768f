package faultline.solver.structural;

import com.carrotsearch.hppc.IntStack;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what a search tries next: first a path to an output, then pins that explain the gate values which it needs.
 * Nothing else is ever decided, so a test specifies few inputs. After a conflict, the choice goes to whichever of these
 * options took most part in recent conflicts.
 */
final class Decisions {
    static final int NOTHING_LEFT = -1;

    /** Outweighs any estimate of {@link Testability}. */
    private static final long AGAINST_PREFERENCE = 1L << 40;

    private final Gates gates;
    private final Trail trail;
    private final Implications implications;
    private final float[] activity;

    /** Everything before these positions of the path and of the unjustified gates is settled. */
    int pathSettled;

    int gatesSettled;

    @Nullable
    IntUnaryOperator preferred;

    /** Not 0 to vary the choices, so that tests spread over the circuit's paths. */
    long variation;

    private int best;
    private float bestActivity;
    private long bestCost;

    Decisions(Gates gates, Trail trail, Implications implications, Learning learning) {
        this.gates = gates;
        this.trail = trail;
        this.implications = implications;
        activity = learning.activity;
    }

    /** The literal to try, or {@link #NOTHING_LEFT} if the assignment is a test. */
    int next(boolean byActivity) {
        best = NOTHING_LEFT;
        bestActivity = -1;
        IntStack path = implications.path;
        for (int i = pathSettled; i < path.size() && (byActivity || best < 0); i++) {
            closeOptions();
            if (!offerPath(path.get(i)) && i == pathSettled) {
                pathSettled++;
            }
        }
        IntStack unjustified = implications.unjustified;
        for (int i = gatesSettled; i < unjustified.size() && (byActivity || best < 0); i++) {
            closeOptions();
            implications.steps++;
            if (!offerPins(unjustified.get(i)) && i == gatesSettled) {
                gatesSettled++;
            }
        }
        return best;
    }

    /** Costs compare only the options of one need. Between needs, the earlier wins unless the later is more active. */
    private void closeOptions() {
        bestCost = Long.MIN_VALUE;
    }

    private boolean offerPath(int node) {
        byte[] value = trail.value;
        if (value[4 * node] == Trail.UNSET) {
            offerValue(4 * node, 0);
            offerValue(4 * node, 1);
            return true;
        }
        if (gates.regions.isSeen(node)) {
            return false;
        }
        for (int fanout = gates.fanoutStart[node]; fanout < gates.fanoutStart[node + 1]; fanout++) {
            if (value[4 * gates.fanoutGate[fanout] + Trail.ON_PATH] == 1) {
                return false;
            }
        }
        for (int fanout = gates.fanoutStart[node]; fanout < gates.fanoutStart[node + 1]; fanout++) {
            int gate = gates.fanoutGate[fanout];
            if (trail.inCone(gate) && value[4 * gate + Trail.ON_PATH] == Trail.UNSET) {
                offer(4 * gate + Trail.ON_PATH, 1, vary(gate, gates.testability.toObserve(gate)) + toPass(gate));
            }
        }
        return true;
    }

    /** The cost of the side inputs that a path through the gate still needs. */
    private long toPass(int gate) {
        int controlling = gates.controlling[gate];
        long cost = 0;
        for (int pin = gates.pinStart[gate]; pin < gates.pinStart[gate + 1] && controlling != Gates.PARITY; pin++) {
            int source = gates.pinSource[pin];
            if (trail.value[4 * source] == Trail.UNSET) {
                cost += toSet(source, controlling ^ 1);
            }
        }
        return cost;
    }

    private boolean offerPins(int gateVariable) {
        int gate = gateVariable >> 2;
        int controlling = gates.controlling[gate];
        boolean open = false;
        for (int pin = gates.pinStart[gate]; pin < gates.pinStart[gate + 1]; pin++) {
            int value = trail.value[trail.variable(gates.pinSource[pin], gateVariable & 1)];
            if (value == controlling) {
                return false;
            }
            open |= value == Trail.UNSET;
        }
        for (int pin = gates.pinStart[gate]; pin < gates.pinStart[gate + 1] && open; pin++) {
            int source = trail.variable(gates.pinSource[pin], gateVariable & 1);
            if (trail.value[source] == Trail.UNSET) {
                offerValue(source, controlling & 1);
                if (controlling == Gates.PARITY) {
                    offerValue(source, 0);
                }
            }
        }
        return open;
    }

    private void offerValue(int variable, int value) {
        offer(variable, value, toSet(variable >> 2, value));
    }

    private long toSet(int node, int value) {
        boolean unwanted = preferred != null && preferred.applyAsInt(node) != value;
        return vary(2 * node + value, gates.testability.toSet(node, value)) + (unwanted ? AGAINST_PREFERENCE : 0);
    }

    /** Scales a cost by a factor from 1 to 3 that the variation and the key decide. */
    private long vary(int key, int cost) {
        return variation == 0
                ? 32L * cost
                : (cost + 1L) * (32 + (((key + 1L) * variation * 0x9E3779B97F4A7C15L) >>> 58));
    }

    private void offer(int variable, int value, long cost) {
        float active = activity[variable];
        if (active > bestActivity || (active == bestActivity && cost < bestCost)) {
            best = 2 * variable + value;
            bestActivity = active;
            bestCost = cost;
        }
    }
}
