package faultline.solver.compaction.bounds;

import faultline.solver.fault.Fault;
import java.util.List;

/** No complete test set has fewer vectors than this, because no two faults of the certificate share a test. */
public record LowerBound(int vectors, List<Fault> certificate) {
    public static final LowerBound NONE = new LowerBound(0, List.of());
}
