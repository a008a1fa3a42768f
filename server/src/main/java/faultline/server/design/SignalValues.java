package faultline.server.design;

import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import java.util.List;

/**
 * A 0, 1 or X for each signal of a part under a vector, as its last pulse meets them.
 *
 * @param first the same for the first pulse of a two-cycle test; else empty
 * @param lines the part's stuck and slow lines
 */
public record SignalValues(String first, String last, List<StuckSite> lines) {
    /** What arrives behind a site. A fault on a branch shows only there. */
    public char at(Site site) {
        char value = last.charAt(site.signal());
        for (StuckSite line : lines) {
            char kept = line.value() ? '1' : '0';
            if (line.site().equals(site)
                    && (!line.isSlow() || (!first.isEmpty() && first.charAt(site.signal()) == kept))) {
                return kept;
            }
        }
        return value;
    }

    /** As {@code 1}, or {@code 0~1} in two cycles. */
    public String text(Site site) {
        return (first.isEmpty() ? "" : "" + first.charAt(site.signal()) + BitsSyntax.SECOND_CYCLE) + at(site);
    }
}
