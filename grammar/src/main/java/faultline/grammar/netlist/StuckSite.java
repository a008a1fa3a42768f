package faultline.grammar.netlist;

/** A line that is stuck at a value, or if it {@code isSlow} stays there for one cycle too long. */
public record StuckSite(Site site, boolean value, boolean isSlow) implements Defect {
    public StuckSite(Site site, boolean value) {
        this(site, value, false);
    }
}
