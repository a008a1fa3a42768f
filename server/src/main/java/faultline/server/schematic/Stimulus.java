package faultline.server.schematic;

import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.jobs.BestTests;
import faultline.server.jobs.Constraints;
import faultline.server.jobs.DifferentiateJob;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.shortest.Engine;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Optional;

/** The vector whose values a picture shows, and what the caption calls it. It may still hold X bits. */
public record Stimulus(String description, Cube vector) {
    private static final int WIDEST_SHOWN = 40;

    public static Stimulus named(Design design, String name, Cube vector) {
        String bits = design.vectors().text(vector);
        return new Stimulus(bits.length() <= WIDEST_SHOWN ? name + " = " + bits : name, vector);
    }

    public static Stimulus of(Design design, GivenTest test) {
        return named(
                design,
                Character.isDigit(test.name().charAt(0)) ? "pattern " + test.name() : test.name(),
                test.vector());
    }

    /**
     * A vector that shows one fault, or the difference between two: the first such test, or else a new one. Two faults
     * that nothing tells apart get a test of the first.
     */
    public static Optional<Stimulus> showing(Design design, List<GivenTest> tests, List<Fault> faults, Budget budget) {
        Fault fault = faults.get(0);
        Optional<Stimulus> apart =
                faults.size() > 1 ? separating(design, tests, fault, faults.get(1), budget) : Optional.empty();
        return apart.or(() -> separating(design, tests, fault, Fault.NONE, budget));
    }

    private static Optional<Stimulus> separating(
            Design design, List<GivenTest> tests, Fault a, Fault b, Budget budget) {
        DifferentiateJob job = new DifferentiateJob(design, a, b, Engine.SAT);
        return job.firstAmong(tests, budget)
                .map(test -> of(design, test))
                .or(() ->
                        BestTests.cubeOf(job.find(budget)).map(vector -> named(design, "a generated vector", vector)));
    }

    /** The good circuit and each fault under this vector, whose X bits are filled. */
    public Overlay simulate(Design design, List<Fault> faults, Budget budget) {
        Cube full = Constraints.filledWithZeros(design, vector, budget);
        String filling =
                vector.isFull() ? "" : full.equals(vector.filled(false)) ? " (X as 0)" : " (X as the constraints need)";
        return new Overlay(
                new Overlay.Applied(description + filling, design.values(full, Fault.NONE)),
                faults.stream()
                        .map(fault -> new Overlay.Injected(design.defects(fault), design.values(full, fault)))
                        .toList(),
                null);
    }
}
