package faultline.server.design.sequence;

import faultline.solver.sequential.Step;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns changes of the inputs into a machine's steps. A change that nothing acts on costs no step. */
final class StepMaker {
    private final ClockedPins pins;
    private final String unknowns;
    private final Predicate<Step> taker;
    private char[] values;
    private boolean edgesCount;
    private boolean goesOn = true;
    private long cycle;
    private long time;

    StepMaker(ClockedPins pins, int unknownCount, Predicate<Step> taker) {
        this.pins = pins;
        this.taker = taker;
        unknowns = "X".repeat(unknownCount);
        values = "X".repeat(pins.count).toCharArray();
    }

    /** False once the taker has had enough. */
    boolean goesOn() {
        return goesOn;
    }

    char[] values() {
        return values.clone();
    }

    /** Labels the steps that follow. */
    void at(long newCycle, long newTime) {
        cycle = newCycle;
        time = newTime;
    }

    void strobe(String recorded) {
        emit("0".repeat(pins.edges.size()), recorded);
    }

    /** Strobes the outputs if there is something {@code recorded}, and then only the clocks may differ. */
    void change(char[] next, @Nullable String recorded) {
        if (recorded != null && pins.showsAClock) {
            strobe(recorded);
            change(next, null);
            return;
        }
        pins.supplies.forEach((pin, level) -> next[pin] = ClockedPins.bit(level));
        char[] edges = new char[pins.edges.size()];
        boolean acts = recorded != null;
        for (int edge = 0; edge < edges.length; edge++) {
            int pin = pins.edges.get(edge).pin();
            char reached = ClockedPins.bit(pins.edges.get(edge).rises());
            boolean mayHappen = edgesCount && values[pin] != reached && (next[pin] == reached || next[pin] == 'X');
            edges[edge] = !mayHappen ? '0' : values[pin] == 'X' || next[pin] == 'X' ? 'X' : '1';
            acts |= mayHappen;
        }
        for (int pin = pins.sensitive.nextSetBit(0); pin >= 0 && !acts; pin = pins.sensitive.nextSetBit(pin + 1)) {
            acts = values[pin] != next[pin];
        }
        values = next.clone();
        if (acts || (!edgesCount && !pins.storage.hasOnlyUnshownClock())) {
            emit(new String(edges), recorded);
        }
        // A clock's first value is no edge.
        edgesCount = edgesCount
                || pins.clocks.isEmpty()
                || pins.clocks.keySet().stream().anyMatch(pin -> next[pin] != 'X');
    }

    private void emit(String edges, @Nullable String recorded) {
        goesOn = goesOn
                && taker.test(new Step(
                        edges + ClockedPins.bit(edgesCount) + new String(values, 0, pins.count - 1) + unknowns,
                        recorded,
                        cycle,
                        time));
    }
}
