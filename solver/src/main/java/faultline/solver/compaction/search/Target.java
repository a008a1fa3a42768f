package faultline.solver.compaction.search;

import faultline.solver.fault.Fault;

/** Something that a set must do: tell two parts apart with this many distinct vectors. */
public record Target(Fault fault, Fault other, int times) {
    public static Target detect(Fault fault, int times) {
        return new Target(fault, Fault.NONE, times);
    }

    public static Target distinguish(Fault a, Fault b) {
        return a.compareTo(b) < 0 ? new Target(a, b, 1) : new Target(b, a, 1);
    }

    /** The stuck-at to detect if the target is just that, or else -1. */
    int single() {
        return fault.isSingle() && other.size() == 0 ? fault.member(0) : -1;
    }
}
