package faultline.solver.compaction;

import faultline.solver.circuit.Cube;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;

/**
 * What kind of test set to generate.
 *
 * @param times how many distinct vectors must detect the fault with each index, or all that exist
 * @param given tests that the set starts with, and keeps
 * @param maxPatterns with fewer than a complete set needs, the set detects as many faults as it can, once each
 */
public record Recipe(
        Effort effort,
        Method method,
        IntUnaryOperator times,
        boolean diagnostic,
        List<Cube> given,
        OptionalInt maxPatterns,
        Fill fill,
        long seed) {

    /** How a set is shrunk. */
    public enum Method {
        SEARCH,
        PRIMAL_DUAL
    }

    /** What becomes of the bits that no fault needs. */
    public enum Fill {
        RANDOM,
        ZERO,
        ONE,
        X
    }

    /** A set that detects each fault once. */
    public static Recipe of(Effort effort, long seed) {
        return new Recipe(effort, Method.SEARCH, fault -> 1, false, List.of(), OptionalInt.empty(), Fill.RANDOM, seed);
    }

    public Recipe withEffort(Effort how) {
        return new Recipe(how, method, times, diagnostic, given, maxPatterns, fill, seed);
    }

    public Recipe withTimes(int[] detections) {
        return new Recipe(effort, method, fault -> detections[fault], diagnostic, given, maxPatterns, fill, seed);
    }

    public Recipe withDiagnostic(boolean wanted) {
        return new Recipe(effort, method, times, wanted, given, maxPatterns, fill, seed);
    }

    public Recipe withGiven(List<Cube> tests) {
        return new Recipe(effort, method, times, diagnostic, tests, maxPatterns, fill, seed);
    }

    public Recipe withMaxPatterns(int most) {
        return new Recipe(effort, method, times, diagnostic, given, OptionalInt.of(most), fill, seed);
    }

    public Recipe withFill(Fill how) {
        return new Recipe(effort, method, times, diagnostic, given, maxPatterns, how, seed);
    }

    public Recipe withMethod(Method how) {
        return new Recipe(effort, how, times, diagnostic, given, maxPatterns, fill, seed);
    }
}
