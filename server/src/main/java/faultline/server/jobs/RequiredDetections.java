package faultline.server.jobs;

import faultline.grammar.annotation.Annotation;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.Strobes;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Detections;
import faultline.solver.grading.Grade;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Faults, and how many distinct tests must detect each. */
public record RequiredDetections(Design design, List<Fault> faults, List<Integer> times) {
    /** The most that a request may ask for, as a {@code require} line may. */
    public static final int MOST = 10_000;

    /** For each fault, the largest of {@code least} and what the {@code require} lines ask. */
    public static RequiredDetections of(Design design, List<Fault> faults, int least) {
        int forAll = least;
        Map<Fault, Integer> listed = new HashMap<>();
        for (Annotation.RequireDetections line :
                design.netlist().soundAnnotations(Annotation.RequireDetections.class)) {
            forAll = line.faults().isEmpty() ? Math.max(forAll, line.times()) : forAll;
            line.faults()
                    .forEach(
                            fault -> listed.merge(design.representative(design.fault(fault)), line.times(), Math::max));
        }
        int floor = forAll;
        return new RequiredDetections(
                design,
                faults,
                listed.isEmpty()
                        ? Collections.nCopies(faults.size(), floor)
                        : faults.stream()
                                .map(fault -> Math.max(floor, listed.getOrDefault(design.representative(fault), 0)))
                                .toList());
    }

    /** Whatever the {@code require} lines ask. */
    public static RequiredDetections each(Design design, List<Fault> faults, int times) {
        return new RequiredDetections(design, faults, Collections.nCopies(faults.size(), times));
    }

    /** These faults, and after them the multiple faults that {@code require} lines name, which no fault list holds. */
    public static List<Fault> withMultipleFaults(Design design, List<Fault> faults) {
        Stream<Fault> required = design.netlist().soundAnnotations(Annotation.RequireDetections.class).stream()
                .flatMap(line -> line.faults().stream())
                .map(design::fault)
                .filter(fault -> !fault.isSingle() && !faults.contains(fault))
                .distinct();
        return Stream.concat(faults.stream(), required).toList();
    }

    public int most() {
        return times.isEmpty() ? 1 : Collections.max(times);
    }

    Detections count(List<Cube> tests, Budget budget) {
        return new Detections(
                new FaultSimulation(design.circuit().lenient(), faults, budget.threads()), tests, most(), budget);
    }

    /** Only where the tests are strobed. */
    Detections countStrobed(List<GivenTest> tests, Budget budget) {
        return simulated(tests, budget).detections();
    }

    /** Of given tests, which leaves the faults that they miss undecided. */
    public Grade simulated(List<GivenTest> tests, Budget budget) {
        return Grade.simulated(
                design.circuit(), faults, GivenTest.vectors(tests), Strobes.turnedOff(design, tests), most(), budget);
    }

    /** The faults that have too few of these detections. */
    RequiredDetections unmetBy(Detections detections) {
        return only(index -> detections.count(index) < times.get(index));
    }

    /** No more than these detections give. */
    RequiredDetections atMost(Detections detections) {
        List<Integer> possible = IntStream.range(0, faults.size())
                .mapToObj(index -> Math.min(times.get(index), detections.count(index)))
                .toList();
        return new RequiredDetections(design, faults, possible).only(index -> possible.get(index) > 0);
    }

    RequiredDetections only(IntPredicate index) {
        List<Integer> kept =
                IntStream.range(0, faults.size()).filter(index).boxed().toList();
        return new RequiredDetections(
                design,
                kept.stream().map(faults::get).toList(),
                kept.stream().map(times::get).toList());
    }
}
