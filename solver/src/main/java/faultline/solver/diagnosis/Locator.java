package faultline.solver.diagnosis;

import faultline.solver.circuit.Cube;
import faultline.solver.simulation.Simulator;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Adaptive diagnosis. It applies a test set until the part contradicts the best explanation so far, which at first is
 * that it has no fault. Then it applies splitting vectors until one class is left, and goes on with the set.
 */
public final class Locator {
    private final Inquiry inquiry;
    private final UnaryOperator<Cube> tester;
    private final long seed;
    private final Budget budget;
    private final List<Observation> observations = new ArrayList<>();
    private final Set<Cube> applied = new HashSet<>();
    private Findings findings;
    private boolean finished;

    /** The tester answers a vector with the part's response. Whatever it throws ends the run. */
    public Locator(Inquiry inquiry, UnaryOperator<Cube> tester, long seed, Budget budget) {
        this.inquiry = inquiry;
        this.tester = tester;
        this.seed = seed;
        this.budget = budget;
        observations.addAll(inquiry.observations());
        findings = Findings.of(inquiry, seed, budget);
    }

    /** Runs until one class of explanations has survived all the vectors, nothing explains the part, or the budget ends. */
    public void run(List<Cube> tests) {
        Simulator simulator = new Simulator(inquiry.circuit());
        Iterator<Cube> remaining = tests.iterator();
        while (findings.diagnosis() instanceof Diagnosis.Explained explained && !budget.isExhausted()) {
            Optional<Cube> splitting = findings.nextTest().filter(vector -> !applied.contains(vector));
            if (splitting.isPresent()) {
                apply(splitting.get());
                diagnose();
            } else if (!remaining.hasNext()) {
                finished = findings.classes().size() == 1;
                return;
            } else {
                Cube vector = remaining.next();
                if (!applied.contains(vector) && refutesAny(apply(vector), explained, simulator)) {
                    diagnose();
                }
            }
        }
        finished = findings.diagnosis() instanceof Diagnosis.Unexplained;
    }

    /** Every observation so far, in the order of the vectors. It is valid after the tester has thrown, too. */
    public List<Observation> observations() {
        return List.copyOf(observations);
    }

    public Findings findings() {
        return findings;
    }

    /** False if a limit ended the run, or X bits in the responses left several classes. */
    public boolean isFinished() {
        return finished;
    }

    private Observation apply(Cube vector) {
        Observation observation = Observation.of(vector, tester.apply(vector));
        observations.add(observation);
        applied.add(vector);
        return observation;
    }

    /** A list that was cut short may miss explanations that this observation has left, so it counts as refuted. */
    private boolean refutesAny(Observation observation, Diagnosis.Explained explained, Simulator simulator) {
        ObservedBlock block = new ObservedBlock(List.of(observation), simulator);
        return !explained.complete()
                || findings.classes().stream().anyMatch(each -> block.refuting(simulator, each.get(0)) != 0);
    }

    private void diagnose() {
        findings = Findings.of(inquiry.withObservations(observations()), seed + observations.size(), budget);
    }
}
