package faultline.solver.compaction.search;

import faultline.solver.circuit.Fault;

/** Something that a set must do: tell two parts apart with this many distinct vectors. */
public record Goal(Fault fault, Fault other, int times) {
    public static Goal detect(Fault fault, int times) {
        return new Goal(fault, Fault.NONE, times);
    }

    public static Goal distinguish(Fault a, Fault b) {
        return a.compareTo(b) < 0 ? new Goal(a, b, 1) : new Goal(b, a, 1);
    }

    /** The stuck-at to detect if the goal is just that, or else -1. */
    int single() {
        return fault.isSingle() && other.size() == 0 ? fault.member(0) : -1;
    }
}
