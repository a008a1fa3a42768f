package faultline.solver.compaction;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.Packing;
import faultline.solver.generation.TestSet;
import faultline.solver.generation.TestSetGenerator;
import faultline.solver.grading.Detections;
import faultline.solver.sat.Questions;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One request for a test set, as the steps of {@link Atpg} share it: what is known of each fault, and what is still owed. */
final class AtpgState {
    final Recipe recipe;
    final Circuit circuit;
    final List<Fault> faults;
    final FaultSimulation simulation;
    final TestSetGenerator generator;

    /** The tests that the set starts with. */
    final List<Cube> given;
    /** The same as full vectors, without repeats. */
    final List<Cube> givenVectors;

    final FaultStatus[] statuses;
    /** For each fault, the detections that the given tests provide, up to those that it needs. */
    final int[] provided;
    /** The detections that new vectors must add. It falls only by {@link #forgive}. */
    final int[] owed;

    /** How many faults are owed a detection that is not their only one. */
    private int repeating;

    private final int threads;

    AtpgState(Circuit circuit, List<Fault> faults, Recipe recipe, Budget budget) {
        this.recipe = recipe;
        this.circuit = circuit;
        this.faults = faults;
        threads = budget.threads();
        simulation = new FaultSimulation(circuit, faults, budget.threads());
        generator = new TestSetGenerator(simulation, recipe.seed(), budget);
        owed = IntStream.range(0, faults.size())
                .map(recipe.maxPatterns().isPresent() ? fault -> 1 : recipe.times())
                .toArray();
        int most = Arrays.stream(owed).max().orElse(1);

        List<Cube> filled = fillings(circuit, recipe, budget);
        // Counting repeats and telling faults apart are done on vectors, so there a given cube is filled in.
        given = most > 1 || recipe.diagnostic() ? filled : recipe.given();
        givenVectors = filled.stream().distinct().toList();
        statuses = new FaultStatus[faults.size()];
        provided = new int[faults.size()];
        Detections detections = new Detections(simulation, given, most, budget);
        for (int fault = 0; fault < owed.length; fault++) {
            provided[fault] = Math.min(owed[fault], detections.count(fault));
            owed[fault] -= provided[fault];
            repeating += isRepeating(fault) ? 1 : 0;
            statuses[fault] = provided[fault] > 0 ? FaultStatus.DETECTED : FaultStatus.UNDECIDED;
        }
    }

    private static List<Cube> fillings(Circuit circuit, Recipe recipe, Budget budget) {
        SplittableRandom random = new SplittableRandom(recipe.seed());
        return recipe.given().stream()
                .map(test -> !test.isFull()
                                && !circuit.constraints().isEmpty()
                                && Questions.allowedFilling(circuit, test, budget) instanceof Witness.Found allowed
                        ? allowed.cube()
                        : test)
                .map(test -> test.filled(random))
                .toList();
    }

    /** Decides every fault that is owed a detection. Returns vectors that detect the testable ones once. */
    List<Cube> decide(TestSet known, TestSetGenerator.Stragglers stragglers) {
        int[] open = known.statuses().isEmpty() ? owing() : leftOpenBy(known);
        Packing packing = recipe.effort() == Effort.FAST ? Packing.BRISK : Packing.LOOSE;
        TestSet decided = generator.generate(
                generator.hardestFirst(open),
                packing,
                (vectors, undecided) -> stragglers.remain(
                        Stream.of(given, known.vectors(), vectors)
                                .flatMap(List::stream)
                                .toList(),
                        undecided));
        for (int fault : open) {
            FaultStatus status = decided.statuses().get(fault);
            statuses[fault] = provided[fault] > 0 ? FaultStatus.DETECTED : status;
            forgive(fault, statuses[fault] == FaultStatus.DETECTED ? 0 : owed[fault]);
        }
        return Stream.concat(known.vectors().stream(), decided.vectors().stream())
                .toList();
    }

    /** Takes over the proofs, and the detections that a simulation confirms. */
    private int[] leftOpenBy(TestSet known) {
        Detections confirmed = new Detections(
                simulation, known.vectors(), 1, Budget.unlimited().withThreads(threads));
        for (int fault : owing()) {
            if (confirmed.first(fault) >= 0) {
                statuses[fault] = FaultStatus.DETECTED;
            } else if (provided[fault] == 0 && !known.statuses().get(fault).countsAsTestable()) {
                statuses[fault] = known.statuses().get(fault);
                forgive(fault, owed[fault]);
            }
        }
        return Arrays.stream(owing())
                .filter(fault -> confirmed.first(fault) < 0)
                .toArray();
    }

    /** The faults that new vectors must detect. */
    int[] owing() {
        return IntStream.range(0, owed.length).filter(fault -> owed[fault] > 0).toArray();
    }

    /** The faults that the finished set detects. */
    List<Fault> detected() {
        return IntStream.range(0, owed.length)
                .filter(fault -> statuses[fault] == FaultStatus.DETECTED)
                .mapToObj(faults::get)
                .toList();
    }

    /** Whether a fault needs more than one distinct detection. */
    boolean needsRepeats() {
        return repeating > 0;
    }

    /** Takes back detections that prove impossible. */
    void forgive(int fault, int detections) {
        repeating -= isRepeating(fault) ? 1 : 0;
        owed[fault] -= detections;
        repeating += isRepeating(fault) ? 1 : 0;
    }

    private boolean isRepeating(int fault) {
        return owed[fault] > 0 && owed[fault] + provided[fault] > 1;
    }

    /** The given vectors, and then these. */
    List<Cube> afterGiven(List<Cube> vectors) {
        return Stream.concat(givenVectors.stream(), vectors.stream()).toList();
    }
}
