package faultline.server.schematic;

import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Differentiator;
import faultline.solver.fault.Fault;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import faultline.solver.simulation.Ternary;
import faultline.solver.work.Budget;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The vector whose values a picture shows, and what the caption calls it. It may still hold X bits. */
public record Stimulus(String description, Cube vector) {
    private static final int WIDEST_SHOWN = 40;

    public static Stimulus named(String name, Cube vector) {
        return new Stimulus(vector.width() <= WIDEST_SHOWN ? name + " = " + vector : name, vector);
    }

    public static Stimulus of(GivenTest test) {
        return named(Character.isDigit(test.name().charAt(0)) ? "pattern " + test.name() : test.name(), test.vector());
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
        Simulator simulator = new Simulator(design.circuit());
        for (int first = 0; first < tests.size() && !budget.isInterrupted(); first += Block.LANES) {
            List<GivenTest> block = tests.subList(first, Math.min(tests.size(), first + Block.LANES));
            simulator.load(Block.of(
                    block.stream().map(test -> test.vector().filled(false)).toList()));
            long lanes = simulator.distinguishing(a, b);
            if (lanes != 0) {
                return Optional.of(of(block.get(Long.numberOfTrailingZeros(lanes))));
            }
        }
        return new Differentiator(design.circuit()).separate(a, b, budget) instanceof Witness.Found found
                ? Optional.of(named("a generated vector", found.cube().filled(false)))
                : Optional.empty();
    }

    /** The good circuit and each fault under this vector, whose X bits are filled. */
    public Overlay simulate(Design design, List<Fault> faults, Budget budget) {
        Cube full = design.filledWithZeros(vector, budget);
        String filling =
                vector.isFull() ? "" : full.equals(vector.filled(false)) ? " (X as 0)" : " (X as the constraints need)";
        return new Overlay(
                new Overlay.Applied(description + filling, ones(design, full, Fault.NONE)),
                faults.stream()
                        .map(fault -> new Overlay.Injected(design.sites(fault), ones(design, full, fault)))
                        .toList(),
                null);
    }

    private static BitSet ones(Design design, Cube vector, Fault fault) {
        byte[] values = Ternary.values(design.circuit(), vector, fault);
        BitSet ones = new BitSet();
        for (int signal = 0; signal < design.netlist().signalCount(); signal++) {
            ones.set(signal, values[design.node(signal)] == 1);
        }
        return ones;
    }
}
