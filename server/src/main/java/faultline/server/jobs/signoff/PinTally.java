package faultline.server.jobs.signoff;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import faultline.grammar.text.Phrases;
import java.math.BigDecimal;

/** How many pin faults are in each class. */
public final class PinTally {
    private final Multiset<PinClass> counts = EnumMultiset.create(PinClass.class);

    void add(PinClass kind) {
        add(kind, 1);
    }

    void add(PinClass kind, int faults) {
        counts.add(kind, faults);
    }

    public int count(PinClass kind) {
        return counts.count(kind);
    }

    public int faults() {
        return counts.size();
    }

    public int detected() {
        return count(PinClass.SIMULATED) + count(PinClass.IMPLIED);
    }

    /** All but those that can change no behaviour. */
    public int detectable() {
        return faults() - count(PinClass.UNDETECTABLE);
    }

    public BigDecimal testCoverage() {
        return Phrases.percent(detected(), detectable());
    }

    public BigDecimal faultCoverage() {
        return Phrases.percent(detected(), faults());
    }
}
