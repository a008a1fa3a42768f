package faultline.grammar.netlist;

/** One thing that is wrong with a part, in the netlist's terms. */
public sealed interface Defect permits StuckSite, Bridge {
    /** Where it is shown: a line, or the signal that a bridge pulls. */
    Site site();
}
