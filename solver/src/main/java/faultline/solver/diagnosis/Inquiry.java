package faultline.solver.diagnosis;

import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import java.util.List;
import java.util.function.Supplier;

/**
 * Asks for the smallest sets of faults that explain every observation of a part.
 *
 * @param maxFaults the largest set to consider
 * @param limit how many sets to list
 */
public record Inquiry(
        Circuit circuit, List<Observation> observations, Supplier<List<Fault>> suspects, int maxFaults, int limit) {
    public static final int DEFAULT_MAX_FAULTS = 4;
    public static final int DEFAULT_LIMIT = 1000;

    public Inquiry(Circuit circuit, List<Observation> observations, SuspectSites sites, int maxFaults, int limit) {
        this(circuit, observations, () -> sites.of(circuit), maxFaults, limit);
    }

    /** With every site and the default bounds. */
    public static Inquiry of(Circuit circuit, List<Observation> observations) {
        return new Inquiry(circuit, observations, SuspectSites.ALL, DEFAULT_MAX_FAULTS, DEFAULT_LIMIT);
    }

    /** The single faults of which the sets are made. */
    public List<Fault> candidates() {
        return suspects.get();
    }

    public Inquiry withObservations(List<Observation> others) {
        return new Inquiry(circuit, others, suspects, maxFaults, limit);
    }

    public Inquiry withMaxFaults(int most) {
        return new Inquiry(circuit, observations, suspects, most, limit);
    }
}
