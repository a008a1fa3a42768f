package faultline.solver.compaction.bounds;

import faultline.solver.fault.Fault;
import java.util.List;

/**
 * No complete test set has fewer vectors than this, because no fewer detect the faults of the certificate.
 *
 * @param pairwise whether that is because no two of them share a test
 */
public record LowerBound(int vectors, List<Fault> certificate, boolean pairwise) {
    public static final LowerBound NONE = new LowerBound(0, List.of());

    public LowerBound(int vectors, List<Fault> independent) {
        this(vectors, independent, true);
    }
}
